//! Subresultants over a finite field, by evaluation and interpolation; in an extension, if K has too few points.

use super::cells::{LANES, LaneField, Weighted};
use super::euclid::at_point;
use super::lanes::{Lanes, Powers, Row, Rows, Second};
use super::points::{Points, inverses};
use super::{Pair, Shape, orbits};
use crate::control::parallel;
use crate::control::{Result, TryVec};
use crate::field::{Field, from_words, write_words};
use crate::poly::{self, Extensible};
use crate::series::{rows, rows_in};

/// One job has about this many steps of Euclid's algorithm, over all its points.
const JOB_STEPS: usize = 1 << 19;

/// The coefficients of y⁰, y¹, … in the subresultant, over x^`shape.low`.
pub(super) fn coefficients<K: Extensible>(k: &K, pair: Pair<K>, shape: &Shape) -> Result<Vec<Vec<K::Elem>>> {
    if K::ALWAYS_FINITE
        && let Some(found) = orbits::coefficients(k, pair, shape)?
    {
        return Ok(found);
    }
    let degree = poly::degree_for_elements(k, shape.len + 1);
    if degree == 1 {
        return interpolated(k, pair, k.prime_degree(), shape);
    }
    let extension = poly::finite_extension(k, degree)?;
    let [f, g] = pair.map(|f| crate::plane::embedded(k, f));
    let found = interpolated(&extension, [&f?, &g?], k.prime_degree(), shape)?;
    Ok(found.iter().map(|a| a.iter().map(|c| k.element(c)).collect()).collect())
}

/// The same where K has enough points. The coefficients of F and G have at most `span` coordinates.
fn interpolated<K: Extensible>(k: &K, pair: Pair<K>, span: usize, shape: &Shape) -> Result<Vec<Vec<K::Elem>>> {
    let count = shape.len as usize;
    let element = size_of::<K::Elem>() + k.heap_bytes(&k.small(-1)) * k.prime_degree();
    let _charge = k.budget().hold((count * (12 + 2 * shape.index) * element) as u128)?;
    let (points, kernel) = (Points::new(k, count)?, Kernel::new(k, pair, span, shape)?);
    let jobs: Vec<_> = points.all().chunks((JOB_STEPS / shape.steps(pair) + 1).next_multiple_of(LANES)).collect();
    let job = |at: usize| {
        k.budget().stage("discriminant", at as u64, jobs.len() as u64);
        values(k, pair, kernel.as_ref(), jobs[at], shape)
    };
    let mut columns = vec![Vec::new(); shape.index + 1];
    for found in parallel::map(k.budget(), jobs.len(), &job)? {
        for (at, value) in found.into_iter().enumerate() {
            columns[at % (shape.index + 1)].push(value);
        }
    }
    points.interpolate(k, &columns, shape.low)
}

/// The coefficients of the subresultant at each point in turn.
fn values<K: Extensible>(
    k: &K,
    pair: Pair<K>,
    kernel: Option<&Kernel>,
    points: &[K::Elem],
    shape: &Shape,
) -> Result<Vec<K::Elem>> {
    let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
    for block in points.chunks(LANES) {
        let found = kernel.map(|kernel| kernel.run(k, block, shape.index)).transpose()?.unwrap_or_default();
        let mut found = found.chunks(shape.index + 2);
        for x in block {
            if let Some([above @ .., below]) = found.next()
                && !k.is_zero(below)
            {
                numerators.extend_from_slice(above);
                denominators.push(below.clone());
                continue;
            }
            let single = at_point(k, pair, shape, x)?;
            numerators.extend(single.numerators);
            denominators.push(if single.negative {
                k.neg(&single.denominator[0])
            } else {
                single.denominator[0].clone()
            });
        }
    }
    let inverses = inverses(k, &denominators)?;
    numerators.iter().enumerate().map(|(at, c)| k.mul(c, &inverses[at / (shape.index + 1)])).try_vec()
}

/// F and G, prepared for sixteen points at a time.
struct Kernel {
    field: LaneField,
    f: Rows,
    g: Second,
    powers: Powers,
}

impl Kernel {
    /// None if the field does not fit the lanes.
    fn new<K: Extensible>(k: &K, pair: Pair<K>, span: usize, shape: &Shape) -> Result<Option<Self>> {
        let degree = k.prime_degree();
        let Some(p) = k.word_characteristic().filter(|&p| LaneField::fits(p, degree)) else { return Ok(None) };
        let basis = |at: usize| from_words(k, &Vec::from_iter((0..=at).map(|place| u64::from(place == at))));
        let product = |at: usize| {
            let mut words = vec![0; degree];
            write_words(k, &k.mul(&basis(at / degree), &basis(at % degree))?, &mut words);
            Ok(words)
        };
        let field = LaneField::new(p, degree, &(0..degree * degree).map(product).try_vec()?);
        let width = pair.iter().flat_map(|f| rows(f)).map(|row| row[row.len() - 1].x).max().unwrap_or(0);
        // For each power of x: whether it occurs, and then its place among those that do.
        let (mut places, mut exponents) = (k.budget().filled(width as usize + 1, 0)?, Vec::new());
        pair.iter().copied().flatten().for_each(|term| places[term.x as usize] = 1);
        for (place, exponent) in places.iter_mut().zip(0..).filter(|(place, _)| **place == 1) {
            *place = (exponents.len() * span) as u32;
            exponents.push(exponent);
        }
        let prepared = |at: usize| {
            let mut prepared = Rows { degree: shape.degrees[at], rows: Vec::new() };
            let mut words = vec![0; span];
            for row in rows(pair[at]) {
                k.budget().tick(prepared.rows.len() << 6 | 63)?;
                let mut terms = k.budget().vector(row.len() * span)?;
                for term in row {
                    write_words(k, &term.c, &mut words);
                    let coordinates = words.iter().zip(places[term.x as usize]..);
                    let weighted = |(&c, place)| Weighted { place, weight: field.form(c) as u32 };
                    terms.extend(coordinates.filter(|(c, _)| **c != 0).map(weighted));
                }
                prepared.rows.push(Row { y: row[0].y as usize, terms });
            }
            Ok(prepared)
        };
        let g = if is_derivative(k, pair, shape)? { Second::Derivative } else { Second::Given(prepared(1)?) };
        Ok(Some(Kernel { f: prepared(0)?, g, field, powers: Powers { exponents, span } }))
    }

    /// For each point: the numerators, then the denominator, which is zero if the point must be done alone.
    fn run<K: Extensible>(&self, k: &K, points: &[K::Elem], index: usize) -> Result<Vec<K::Elem>> {
        let degree = k.prime_degree();
        let (mut x, mut words) = (vec![[0; LANES]; degree], vec![0; degree]);
        for (lane, point) in points.iter().cycle().take(LANES).enumerate() {
            write_words(k, point, &mut words);
            x.iter_mut().zip(&words).for_each(|(cell, &word)| cell[lane] = self.field.form(word));
        }
        let found = Lanes::new(&self.field).subresultant(k.budget(), &self.f, &self.g, &self.powers, &x, index)?;
        let mut elements = Vec::with_capacity(LANES * (index + 2));
        for lane in 0..points.len() {
            for (cells, at) in found.numerators.chunks(degree).chain([&found.denominator[..]]).zip(0..) {
                words.iter_mut().zip(cells).for_each(|(word, cell)| *word = self.field.residue(cell[lane]));
                let element = from_words(k, &words);
                elements.push(if found.negative && at > index { k.neg(&element) } else { element });
            }
        }
        Ok(elements)
    }
}

/// Whether G is ∂F/∂y, with a formal degree that is one less than that of F.
fn is_derivative<K: Field>(k: &K, [f, g]: Pair<K>, shape: &Shape) -> Result<bool> {
    let upper = rows_in(f, 1..i64::MAX);
    if upper.len() != g.len() || shape.degrees[0] != shape.degrees[1] + 1 {
        return Ok(false);
    }
    for (at, (a, b)) in upper.iter().zip(g).enumerate() {
        k.budget().tick(at)?;
        if (a.y - 1, a.x) != (b.y, b.x) || !k.equal(&k.mul(&a.c, &k.small(a.y))?, &b.c) {
            return Ok(false);
        }
    }
    Ok(true)
}
