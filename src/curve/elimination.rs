//! Elimination for polynomials with few terms, away from the axes, at a cost that does not depend on their degrees.
//!
//! Where neither x nor y is zero, monomials are units. Each step replaces a polynomial by another of the ideal that the
//! system generates there, so every result vanishes at all its common zeros. The work is metered, and stops when the
//! polynomials cease to be sparse.

use num_integer::Integer;

use crate::control::{Error, Result, TryVec, limits, sort_by_key};
use crate::field::Field;
use crate::plane::integral::{Integral, in_residue_field};
use crate::plane::{self, Terms, degrees, dense, moved, without_monomial};
use crate::poly;
use crate::series::{Term, collect_terms, rows, rows_in};

/// A polynomial in one variable is written out if it has a term in this many places.
const DENSE_SHARE: i64 = 64;
/// The operations on terms that a sparse gcd may take.
const GCD_WORK: u64 = 1 << 14;
/// A product of dense polynomials costs as much as this many operations on terms, for each term of the result.
const PRODUCT_WORK: u64 = 4;

/// Whether a polynomial of this `degree`, with so many `terms`, is best written out.
pub(super) fn is_dense(degree: i64, terms: usize) -> bool {
    degree / DENSE_SHARE <= terms as i64
}

/// Euclid's algorithm in y, on several polynomials at once.
pub(super) struct Euclid<'a, K: Field> {
    k: &'a K,
    /// The operations on terms that are left.
    work: u64,
    /// The polynomials that still have y, and those that are free of it. None is zero, or has a monomial factor.
    pub with_y: Vec<Terms<K>>,
    pub free_of_y: Vec<Terms<K>>,
}

impl<'a, K: Field> Euclid<'a, K> {
    /// Reduces the `system` until a unit turns up, one polynomial with y is left, or the `work` is spent.
    pub fn run(k: &'a K, system: &[Terms<K>], work: u64) -> Result<Self> {
        let mut euclid = Euclid { k, work, with_y: Vec::new(), free_of_y: Vec::new() };
        system.iter().try_for_each(|f| euclid.insert(f))?;
        while euclid.with_y.len() > 1 && !euclid.has_unit() {
            k.budget().checkpoint()?;
            sort_by_key(&mut euclid.with_y, |f| (degrees(f).1, f.len()));
            // Binomials reduce each other at no cost in terms, so they go first.
            let binomials: Vec<_> = (0..euclid.with_y.len()).filter(|&at| euclid.with_y[at].len() == 2).collect();
            let (divisor, dividend) = if let [a, b, ..] = binomials[..] { (a, b) } else { (0, 1) };
            let (a, b) = (euclid.with_y.remove(dividend), euclid.with_y.remove(divisor));
            let remainder = if b.len() == 2 { euclid.rewritten(&a, &b)? } else { euclid.pseudo_remainder(&a, &b)? };
            euclid.with_y.push(b);
            let Some(remainder) = remainder else {
                euclid.with_y.push(a);
                break;
            };
            euclid.insert(&remainder)?;
        }
        Ok(euclid)
    }

    /// Whether a monomial has turned up, so that there is no common zero.
    pub fn has_unit(&self) -> bool {
        self.free_of_y.iter().any(|f| f.len() == 1)
    }

    fn insert(&mut self, f: &[Term<K::Elem>]) -> Result<()> {
        if !f.is_empty() {
            let f = without_monomial(self.k, f)?.1;
            if degrees(&f).1 == 0 { self.free_of_y.push(f) } else { self.with_y.push(f) }
        }
        Ok(())
    }

    /// Takes `count` operations on coefficients like `c` from the work, if it has them.
    fn spend(&mut self, count: u64, c: &K::Elem) -> bool {
        // Fractions are reduced in quadratic time.
        let words = if self.k.is_finite() { 0 } else { self.k.heap_bytes(c) as u64 / 8 };
        self.work = self.work.saturating_sub(count.saturating_mul(1 + words.saturating_mul(words) / 64));
        self.work > 0
    }

    /// `a` modulo a `binomial`, which says that yᵐ = c·xᵉ. Cost: one power of c for each row.
    fn rewritten(&mut self, a: &[Term<K::Elem>], binomial: &[Term<K::Elem>]) -> Result<Option<Terms<K>>> {
        let (k, low, high) = (self.k, &binomial[0], &binomial[1]);
        let (c, mut terms) = (k.neg(&k.div(&low.c, &high.c)?), k.budget().vector(a.len())?);
        for row in rows(a) {
            let ((times, y), mut power) = (row[0].y.div_rem(&high.y), k.one());
            for bit in (0..i64::BITS - times.leading_zeros()).rev() {
                power = k.mul(&k.mul(&power, &power)?, &if times >> bit & 1 == 1 { c.clone() } else { k.one() })?;
                if !self.spend(1, &power) {
                    return Ok(None);
                }
            }
            // Every exponent stays below 2^61.
            let shift = times.checked_mul(low.x - high.x).filter(|shift| shift.unsigned_abs() >> 60 == 0);
            let is_allowed = row[row.len() - 1].x >> 61 == 0 && self.spend(row.len() as u64, &power);
            let Some(shift) = shift.filter(|_| is_allowed) else { return Ok(None) };
            for term in row {
                k.budget().tick(terms.len())?;
                terms.push(Term { y, x: term.x + shift, c: k.mul(&term.c, &power)? });
            }
        }
        collect_terms(k, terms).map(Some)
    }

    /// The remainder by `b` of `a` times a power of the leading coefficient of `b`.
    fn pseudo_remainder(&mut self, a: &[Term<K::Elem>], b: &[Term<K::Elem>]) -> Result<Option<Terms<K>>> {
        let (k, degree) = (self.k, degrees(b).1);
        if !self.spend((a.len() + b.len()) as u64, &b[0].c) {
            return Ok(None);
        }
        let (tail, lead) = b.split_at(rows_in(b, 0..degree).len());
        let scale = k.inv(&lead[0].c)?;
        let (lead, tail) = (scaled(k, lead, &scale, degree)?, scaled(k, tail, &k.neg(&scale), 0)?);
        let mut a = a.to_vec();
        while let Some(top) = a.last().map(|term| term.y).filter(|&top| top >= degree) {
            let (rest, first) = a.split_at(rows_in(&a, 0..top).len());
            let first = moved(k, first, &|x, y| (x, y - degree))?;
            let Some(mut sum) = self.product(rest, &lead)? else { return Ok(None) };
            let Some(other) = self.product(&first, &tail)? else { return Ok(None) };
            sum.extend(other);
            a = collect_terms(k, sum)?;
        }
        Ok(Some(a))
    }

    /// `f` · `g`, if the work and the limits on exponents allow it.
    fn product(&mut self, f: &[Term<K::Elem>], g: &[Term<K::Elem>]) -> Result<Option<Terms<K>>> {
        let (k, (f_width, f_degree), (g_width, g_degree)) = (self.k, degrees(f), degrees(g));
        let Some(longest) = f.iter().chain(g).max_by_key(|term| k.heap_bytes(&term.c)) else {
            return Ok(Some(Vec::new()));
        };
        let width = f_width as u64 + g_width as u64;
        let by_rows =
            ((rows(f).count() * rows(g).count()) as u64).saturating_mul(width + 1).saturating_mul(PRODUCT_WORK);
        let is_allowed = limits::check_degrees(width.into(), (f_degree + g_degree) as u128).is_ok()
            && self.spend(by_rows.min(f.len() as u64 * g.len() as u64) + 8, &longest.c);
        is_allowed.then(|| plane::product(k, f, g)).transpose()
    }
}

/// `c`·`f`/y^`power`.
fn scaled<K: Field>(k: &K, f: &[Term<K::Elem>], c: &K::Elem, power: i64) -> Result<Terms<K>> {
    let term = |(at, term): (usize, &Term<K::Elem>)| {
        k.budget().tick(at)?;
        Ok(Term { y: term.y - power, x: term.x, c: k.mul(&term.c, c)? })
    };
    f.iter().enumerate().map(term).try_vec()
}

/// Combinations of the polynomials with the same span, in reduced echelon form from the highest monomial down.
/// Where r independent polynomials share t monomials, each then has at most t − r + 1.
pub(super) fn echelon_form<K: Field>(k: &K, mut system: Vec<Terms<K>>) -> Result<Vec<Terms<K>>> {
    for at in 0..system.len() {
        let Some(pivot) = system[at].last().cloned() else { continue };
        for other in (0..system.len()).filter(|&other| other != at) {
            let Some(shared) = system[other].iter().find(|term| term.place() == pivot.place()) else { continue };
            let mut sum = scaled(k, &system[at], &k.neg(&k.div(&shared.c, &pivot.c)?), 0)?;
            sum.append(&mut system[other]);
            system[other] = collect_terms(k, sum)?;
        }
    }
    Ok(system)
}

/// A monic polynomial whose roots are the common nonzero roots of polynomials in y alone; zero if they all are.
/// Its multiplicities are at most those of their gcd.
pub(super) fn common_roots<K: Field>(k: &K, polynomials: &[Terms<K>]) -> Result<Vec<K::Elem>> {
    let span = |f: &Terms<K>| f.last().map_or(0, |last| last.y - f[0].y);
    let is_written_out = |system: &[Terms<K>]| system.iter().all(|f| is_dense(span(f), f.len()));
    if polynomials.iter().any(|f| f.len() == 1) {
        return Ok(vec![k.one()]);
    }
    if is_written_out(polynomials) {
        return dense_gcd(k, polynomials);
    }
    let euclid = Euclid::run(k, polynomials, GCD_WORK)?;
    if euclid.has_unit() || !K::ALWAYS_FINITE && !k.is_finite() && are_coprime_modulo_a_prime(k, &euclid.with_y)? {
        return Ok(vec![k.one()]);
    }
    // They are polynomials in y^step, and the p-th powers in that repeat each root and add none.
    let step = euclid.with_y.iter().flatten().fold(0, |step, term| term.y.gcd(&step));
    let deflated = euclid.with_y.iter().map(|f| moved(k, f, &|x, y| (x, y / step))).try_vec()?;
    if !is_written_out(&deflated) {
        check_degree(deflated.iter().map(span).max().unwrap_or(0))?;
    }
    let (common, wild) = (dense_gcd(k, &deflated)?, k.wild_part(step as u64));
    let stride = step as usize / wild as usize;
    check_degree(((common.len() - 1) * stride) as i64)?;
    let mut roots = k.budget().filled((common.len() - 1) * stride + 1, k.zero())?;
    for (at, c) in common.into_iter().enumerate() {
        k.budget().tick(at)?;
        roots[at * stride] = if wild > 1 { k.frobenius_root(&c, wild)? } else { c };
    }
    Ok(roots)
}

fn dense_gcd<K: Field>(k: &K, polynomials: &[Terms<K>]) -> Result<Vec<K::Elem>> {
    let mut common = Vec::new();
    for f in polynomials.iter().filter(|f| !f.is_empty()) {
        if common.len() != 1 {
            common = poly::gcd(k, &common, &dense(k, f, 1, f[0].y)?)?;
        }
    }
    Ok(common)
}

/// In characteristic 0 the powers of a coefficient grow, and modulo a prime they do not. If the first polynomial keeps
/// its terms there, each of its factors keeps its degree and has no root 0. False says nothing.
fn are_coprime_modulo_a_prime<K: Field>(k: &K, polynomials: &[Terms<K>]) -> Result<bool> {
    let Some(residues) = poly::residue_fields(k)?.next().transpose()? else { return Ok(false) };
    let (residues, integrals) = (&residues, polynomials.iter().map(|f| Integral::new(k, f)));
    let integrals = integrals.try_vec()?;
    in_residue_field!(residues, |k| {
        let images = integrals.iter().map(|f| f.image(k, residues)).try_vec()?;
        Ok(images[0].len() == polynomials[0].len() && Euclid::run(k, &images, GCD_WORK)?.has_unit())
    })
}

fn check_degree(degree: i64) -> Result<()> {
    if degree as u64 <= limits::MAX_DISCRIMINANT_DEGREE {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the curve's singular points need a polynomial of degree {degree}, past the limit on discriminants, 2^20"
    )))
}
