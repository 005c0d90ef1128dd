//! A quotient of two polynomials in x, modulo a third.

use super::in_x;
use crate::control::{Error, Result};
use crate::field::Field;
use crate::plane;
use crate::plane::integral::Integral;
use crate::plane::lifts::{Image, Lifts, Local};
use crate::poly::{self, Residues};
use crate::series::{Series, Window};

/// `top` / `bottom` modulo the monic `modulus`, which is prime to `bottom`.
pub(crate) fn modulo<K: Field>(k: &K, [top, bottom]: &[Vec<K::Elem>; 2], modulus: &[K::Elem]) -> Result<Series<K>> {
    let series = |a: &[K::Elem]| in_x::from_dense(k, a.to_vec());
    let (above, below, divisor) = (series(top)?, series(bottom)?, series(modulus)?);
    if k.is_finite() || !K::PRIME {
        let inverse = in_x::from_dense(k, poly::inverse_modulo(k, bottom, modulus)?)?;
        return in_x::rem(k, in_x::rem(k, above, &divisor)?.times(k, &inverse, &Window::ALL)?, &divisor);
    }
    // Over Q the inverse is many times longer than the quotient, which is found modulo primes and verified.
    let integral = |a: &Series<K>| Integral::with_scale(k, &a.to_terms(k)?);
    let (integrals, mut lifts) = ([integral(&above)?, integral(&below)?, integral(&divisor)?], Lifts::new(2));
    for reduction in poly::reductions(k)? {
        if let Some(image) = Image::modulo(reduction?, &mut |residues| quotient_in(residues, &integrals))?
            && let Some(guess) = lifts.add(k, image)?
        {
            let candidate = Series::from_rows(k, &[&guess[0]])?;
            let error = candidate.times(k, &below, &Window::ALL)?.minus(k, above.copy(k)?)?;
            if in_x::rem(k, error, &divisor)?.is_zero() {
                return Ok(candidate);
            }
        }
    }
    Err(Error::internal("the primes have run out"))
}

/// The quotient in a residue field of Q, from the top, the bottom and the modulus.
fn quotient_in(residues: &Residues, polynomials: &[Integral; 3]) -> Result<Option<Local>> {
    let (k, mut images) = (residues.field.base(), Vec::new());
    for polynomial in polynomials {
        let Some(image) = polynomial.unscaled_image(k, residues)? else { return Ok(None) };
        images.push(plane::dense(k, &image, 0, 0)?);
    }
    let (top, bottom, modulus) = (&images[0], poly::rem(k, &images[1], &images[2])?, &images[2]);
    if poly::gcd(k, &bottom, modulus)?.len() > 1 {
        return Ok(None);
    }
    let quotient = poly::rem(k, &poly::mul(k, top, &poly::inverse_modulo(k, &bottom, modulus)?)?, modulus)?;
    Local::new(k, Vec::new(), &[plane::sparse(k, quotient, i64::MAX)?]).map(Some)
}
