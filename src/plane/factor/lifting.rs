//! Hensel lifting at a fibre, over a finite field, one power of x at a time.
//!
//! A digit of two factors follows from one Bézout identity in K[y], once the product of their earlier digits is
//! known. Those products are taken in blocks that double (van der Hoeven, "Relax, but don't be too lazy"). So a
//! lifting costs a logarithmic number of products of its size, and next to nothing past the end of a true factor.

use super::digits::{Digits, accumulate, add_product, digits_at, longest, significant, to_terms};
use super::group::Group;
use super::kernel::element_bytes;
use crate::control::{Charge, Result, TryVec};
use crate::field::{Field, SmallField, multiply};
use crate::local::shift;
use crate::plane::{self, Terms, degrees};
use crate::poly;
use crate::series::Term;

/// A lifting holds this many polynomials of its size: the input, the factors, and a product with its operands.
const COPIES: u128 = 6;

/// A kept reciprocal pays from this degree on, times the field's speed-up of inner products.
const RECIPROCAL_DEGREE: usize = 40;

/// Reserves the memory for lifting the factors of `f` to this precision.
pub(super) fn reserve<K: Field>(k: &K, f: &[Term<K::Elem>], precision: usize) -> Result<Charge> {
    let digit = size_of::<Vec<K::Elem>>() as u128 + (degrees(f).1 as u128 + 1) * element_bytes(k);
    k.budget().hold(COPIES * precision as u128 * digit)
}

/// A monic polynomial by which many others are divided.
struct Divisor<E> {
    polynomial: Vec<E>,
    /// The quotient of a power of y that no dividend exceeds; empty if the plain division is quicker.
    reciprocal: Vec<E>,
}

impl<E: Clone> Divisor<E> {
    /// For the remainders of products, and for dividends up to the degree `most`.
    fn new<K: Field<Elem = E>>(k: &K, polynomial: Vec<E>, most: usize) -> Result<Self> {
        let (degree, mut reciprocal) = (polynomial.len() - 1, Vec::new());
        if degree.min(most - degree) >= RECIPROCAL_DEGREE * k.inner_speedup() as usize {
            let mut power = k.budget().filled(most.max(2 * degree), k.zero())?;
            power.push(k.one());
            reciprocal = poly::div_rem(k, &power, &polynomial)?.0;
        }
        Ok(Divisor { polynomial, reciprocal })
    }

    fn quotient<K: Field<Elem = E>>(&self, k: &K, a: &[E]) -> Result<Vec<E>> {
        let high = a.get(self.polynomial.len() - 1..).unwrap_or(&[]);
        if high.is_empty() || self.reciprocal.is_empty() {
            return Ok(poly::div_rem(k, a, &self.polynomial)?.0);
        }
        Ok(poly::mul(k, high, &self.reciprocal[self.reciprocal.len() - high.len()..])?.split_off(high.len() - 1))
    }

    fn div_rem<K: Field<Elem = E>>(&self, k: &K, a: &[E]) -> Result<(Vec<E>, Vec<E>)> {
        if self.reciprocal.is_empty() {
            return poly::div_rem(k, a, &self.polynomial);
        }
        let (quotient, degree) = (self.quotient(k, a)?, self.polynomial.len() - 1);
        let rest = poly::sub(k, &a[..a.len().min(degree)], &multiply(k, &quotient, &self.polynomial, degree)?)?;
        Ok((quotient, rest))
    }
}

/// The factors G and H of `f`, to its precision, where G is monic and starts with `first`, which is prime to H there.
fn lift_pair<K: Field>(k: &K, f: Digits<K>, first: Vec<K::Elem>) -> Result<[Digits<K>; 2]> {
    if K::TABULATED
        && let Some(small) = SmallField::serving(k, f.len() * first.len() * longest(&f))?
    {
        let digits = f.into_iter().map(|digit| small.import_all(k, &digit)).try_vec()?;
        let pair = lift_pair(&small, digits, small.import_all(k, &first)?)?;
        let [g, h] = pair.map(|factor| factor.iter().map(|digit| small.export_all(k, digit)).try_vec());
        return Ok([g?, h?]);
    }
    let divisor = Divisor::new(k, first.clone(), longest(&f) - 1)?;
    let other = divisor.quotient(k, &f[0])?;
    let inverse = poly::inverse_modulo(k, &other, &first)?;
    // H is kept with the opposite sign, so that adding products leaves what the digits so far do not explain.
    let opposite = |digit: &[K::Elem]| Vec::from_iter(digit.iter().map(|c| k.neg(c)));
    let (mut g, mut minus_h, mut lacking) = (vec![first], vec![opposite(&other)], f);
    for known in 2..=lacking.len() {
        k.budget().tick(known << 8 | 255)?;
        // The next digits satisfy Gᵢ·H₀ + Hᵢ·G₀ = what is lacking, and Gᵢ has less degree than G₀.
        let ((mut of_h, rest), mut of_g) = (divisor.div_rem(k, &std::mem::take(&mut lacking[known - 1]))?, Vec::new());
        if !rest.is_empty() {
            of_g = divisor.div_rem(k, &poly::mul(k, &rest, &inverse)?)?.1;
            // The division is exact, so the remainder `rest` does not reach its quotient.
            accumulate(k, &mut of_h, &divisor.quotient(k, &poly::mul(k, &of_g, &minus_h[0])?)?)?;
        }
        g.push(of_g);
        minus_h.push(opposite(&of_h));

        // The block of digits that ends here gives its share to the block of the same size that follows.
        let size = 1 << known.trailing_zeros();
        let end = lacking.len().min(known + size);
        let sums = &mut lacking[known..end];
        if size == known {
            add_product(k, sums, [&g[1..], &minus_h[1..]], size - 2)?;
        } else {
            add_product(k, sums, [&g[known - size..], &minus_h[1..2 * size]], size - 1)?;
            add_product(k, sums, [&minus_h[known - size..], &g[1..2 * size]], size - 1)?;
        }
    }
    minus_h.iter_mut().for_each(|digit| *digit = opposite(digit));
    Ok([g, minus_h])
}

/// Two runs of nearly the same degree, from two groups or more, and the product of the first.
struct Halves<'a, E> {
    runs: [&'a [Group<E>]; 2],
    first: Vec<E>,
}

fn halves<'a, K: Field>(k: &K, groups: &'a [Group<K::Elem>]) -> Result<Halves<'a, K::Elem>> {
    let total: usize = groups.iter().map(|group| group.degree).sum();
    let (mut first, mut count) = (groups[0].polynomial.clone(), 1);
    while count + 1 < groups.len() && 2 * (first.len() - 1) + groups[count].degree <= total {
        (first, count) = (poly::mul(k, &first, &groups[count].polynomial)?, count + 1);
    }
    Ok(Halves { runs: groups.split_at(count).into(), first })
}

/// The factor of `f` over K[[x]] for each group, to its precision. All but the last are monic.
pub(super) fn local_factors<K: Field>(k: &K, f: Digits<K>, groups: &[Group<K::Elem>]) -> Result<Vec<Digits<K>>> {
    if groups.len() == 1 {
        return Ok(vec![f]);
    }
    let Halves { runs, first } = halves(k, groups)?;
    let [g, h] = lift_pair(k, f, first)?;
    let mut factors = local_factors(k, g, runs[0])?;
    factors.extend(local_factors(k, h, runs[1])?);
    Ok(factors)
}

/// The divisor of `f` that each group starts, if each does start one. `f` has no factor in x alone.
pub(super) fn divisors<K: Field>(
    k: &K,
    f: &[Term<K::Elem>],
    abscissa: &K::Elem,
    groups: &[Group<K::Elem>],
) -> Result<Option<Vec<Terms<K>>>> {
    let precision = degrees(f).0 as usize + 1;
    let _charge = reserve(k, f, precision)?;
    let Some(found) = divisors_at_zero(k, digits_at(k, f, abscissa, precision)?, groups)? else { return Ok(None) };
    if k.is_zero(abscissa) {
        return Ok(Some(found));
    }
    found.iter().map(|g| shift(k, g, &k.neg(abscissa), degrees(g).0 + 1)).try_vec().map(Some)
}

/// [`divisors`], from all the digits of F. Each half is a polynomial before it is split, and so has fewer digits.
fn divisors_at_zero<K: Field>(k: &K, f: Digits<K>, groups: &[Group<K::Elem>]) -> Result<Option<Vec<Terms<K>>>> {
    if groups.len() == 1 {
        return Ok(Some(vec![to_terms(k, &f)?]));
    }
    let (Halves { runs, first }, precision) = (halves(k, groups)?, f.len());
    let [mut g, mut h] = lift_pair(k, f, first)?;
    // The lifted factors are G over its leading coefficient, and H times it. So that is the content of the second.
    let top = longest(&h) - 1;
    if h[1..].iter().any(|digit| digit.len() > top) {
        let scaled = to_terms(k, &h)?;
        let lead = plane::content(k, &scaled)?;
        if degrees(&lead).0 > 0 {
            let monic = std::mem::replace(&mut g, vec![Vec::new(); precision]);
            add_product(k, &mut g, [&monic, &digits_at(k, &lead, &k.zero(), precision)?], 0)?;
            h = digits_at(k, &plane::divided(k, &scaled, &lead)?, &k.zero(), precision)?;
        }
    }
    g.truncate(significant(&g).len());
    h.truncate(significant(&h).len());
    // G·H is F modulo x^`precision`. It is F itself exactly if its degree in x is less than that.
    if g.len() + h.len() - 1 > precision {
        return Ok(None);
    }
    let Some(mut found) = divisors_at_zero(k, g, runs[0])? else { return Ok(None) };
    Ok(divisors_at_zero(k, h, runs[1])?.map(|others| {
        found.extend(others);
        found
    }))
}
