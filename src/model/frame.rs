//! Functions on a curve over a finite field, as dense power series at one smooth point.

use rand::{SeedableRng, rngs::SmallRng};

use super::map::Exponents;
use super::search;
use crate::control::{Result, TryVec};
use crate::field::{Field, multiply, newton_steps};
use crate::plane::{self, Axis, degrees};
use crate::poly;
use crate::series::{Series, Term, rows};

/// So many abscissae are tried for a point.
const ABSCISSAE: usize = 64;

/// The first coefficients of a series. Zeros at the end may be left out.
type Digits<K> = Vec<<K as crate::field::Ring>::Elem>;

/// The series of x and y, and those of their image under a chain of maps, to one `order`.
pub(super) struct Frame<'a, K: Field> {
    k: &'a K,
    pub order: usize,
    pub point: [Digits<K>; 2],
    pub image: [Digits<K>; 2],
}

impl<'a, K: Field> Frame<'a, K> {
    /// At a point where no denominator vanishes; none if none is found. The first of the `polynomials` is the curve's,
    /// and then come a numerator, a denominator, a numerator and a denominator for each map.
    pub fn new(k: &'a K, polynomials: &[&[Term<K::Elem>]], order: usize) -> Result<Option<Self>> {
        // The roots are sought in the variable of the lower degree, of those in which the curve is separable.
        let ((width, degree), [along_x, along_y]) = (degrees(polynomials[0]), plane::gradient(k, polynomials[0])?);
        let is_exchanged = along_y.is_empty() || width < degree && !along_x.is_empty();
        let f = if is_exchanged { &plane::exchanged(k, polynomials[0])? } else { polynomials[0] };
        let rng = &mut SmallRng::seed_from_u64(0);
        for _ in 0..ABSCISSAE {
            let x = poly::random_element(k, rng)?;
            for y in search::simple_roots(k, f, &x)? {
                let mut frame = Frame::at(k, f, [x.clone(), y], order)?;
                frame.image.rotate_left(usize::from(is_exchanged));
                frame.point.clone_from(&frame.image);
                if frame.follow(&polynomials[1..])? {
                    return Ok(Some(frame));
                }
            }
        }
        Ok(None)
    }

    /// The image is x + T, and the series that starts with the simple root y, by Newton's iteration.
    fn at(k: &'a K, f: &[Term<K::Elem>], [x, y]: [K::Elem; 2], order: usize) -> Result<Self> {
        let mut frame = Frame { k, order: 1, point: Default::default(), image: [vec![x, k.one()], vec![y]] };
        let derivative = plane::derivative(k, f, Axis::Y)?;
        for (_, digits) in newton_steps(order as i64) {
            frame.order = digits as usize;
            let values = frame.values(&[f, &derivative])?;
            frame.image[1] = poly::sub(k, &frame.image[1], &frame.quotient(&values[0], &values[1])?)?;
        }
        Ok(frame)
    }

    /// Moves the image along the `chain`. Returns false if it meets a zero of a denominator.
    fn follow(&mut self, chain: &[&[Term<K::Elem>]]) -> Result<bool> {
        for map in chain.chunks(4) {
            let values = self.values(map)?;
            if [&values[1], &values[3]].iter().any(|below| below.first().is_none_or(|c| self.k.is_zero(c))) {
                return Ok(false);
            }
            self.image = [self.quotient(&values[0], &values[1])?, self.quotient(&values[2], &values[3])?];
        }
        Ok(true)
    }

    pub fn times(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Digits<K>> {
        multiply(self.k, a, b, self.order)
    }

    fn quotient(&self, above: &[K::Elem], below: &[K::Elem]) -> Result<Digits<K>> {
        let k = self.k;
        let inverse =
            Series::from_rows(k, &[&plane::sparse(k, below.to_vec(), i64::MAX)?])?.inverse(k, self.order as i64)?;
        self.times(above, &plane::dense(k, &inverse.to_terms(k)?, 0, 0)?)
    }

    /// `a` times `base` to the power `exponent`.
    fn times_power(&self, a: Digits<K>, base: &[K::Elem], exponent: i64) -> Result<Digits<K>> {
        let a = if exponent % 2 == 1 { self.times(&a, base)? } else { a };
        if exponent < 2 { Ok(a) } else { self.times_power(a, &self.times(base, base)?, exponent / 2) }
    }

    /// The `polynomials` at the image: by a table of the powers of its first series, and Horner's rule in the second.
    fn values(&self, polynomials: &[&[Term<K::Elem>]]) -> Result<Vec<Digits<K>>> {
        let (k, [x, y]) = (self.k, &self.image);
        let (exponents, mut powers) = (Exponents::of(polynomials, Axis::X), Vec::new());
        let _charge = k.budget().hold((exponents.0.len() * self.order * size_of::<K::Elem>()) as u128)?;
        let (mut reached, mut power) = (0, vec![k.one()]);
        for &exponent in &exponents.0 {
            (power, reached) = (self.times_power(power, x, exponent - reached)?, exponent);
            powers.push(power.clone());
        }
        let value = |f: &[Term<K::Elem>]| {
            let (mut sum, mut above) = (Vec::new(), f.last().map_or(0, |term| term.y));
            for row in Vec::from_iter(rows(f)).into_iter().rev() {
                k.budget().checkpoint()?;
                (sum, above) = (self.times_power(sum, y, above - row[0].y)?, row[0].y);
                sum.resize(self.order, k.zero());
                row.iter().try_for_each(|term| k.add_multiple(&mut sum, &term.c, &powers[exponents.index(term.x)]))?;
            }
            self.times_power(sum, y, above)
        };
        polynomials.iter().map(|f| value(f)).try_vec()
    }
}
