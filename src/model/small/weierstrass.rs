//! The reduced minimal Weierstrass equation, by the method of Laska, Kraus and Connell.
//!
//! See section 3.2 of Cremona's "Algorithms for modular elliptic curves". It is minimal at each prime that is found.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::pieces::{pieces, valuation};
use crate::control::{Result, TryVec};
use crate::field::{Context, Integers};

pub(in crate::model) struct Minimal {
    /// Its invariants are c₄/scale⁴ and c₆/scale⁶.
    pub scale: BigRational,
    /// Its a₁, a₂ and a₃, which with those invariants determine it.
    pub first_coefficients: [i64; 3],
}

/// For the invariants with these coordinates over Q. If they are irrational, only the scale is chosen.
pub(in crate::model) fn minimal_equation(context: &Context, c4: &[BigRational], c6: &[BigRational]) -> Result<Minimal> {
    let z = &Integers::new(context.clone());
    let weighted = || c4.iter().map(|c| (c, 4)).chain(c6.iter().map(|c| (c, 6))).filter(|(c, _)| !c.is_zero());
    let common = weighted().try_fold(BigInt::zero(), |common, (c, _)| z.gcd(&common, c.numer()))?;
    let numbers = Vec::from_iter(weighted().map(|(c, _)| c.denom()).chain([&common]));
    let mut scale = BigRational::one();
    for piece in pieces(z, &numbers, &Vec::from_iter(weighted().map(|(c, _)| c.numer().clone())))? {
        let exponents = weighted().map(|(c, weight)| Ok(valuation(z, c, &piece)?.div_euclid(weight)));
        let least = exponents.try_vec()?.into_iter().min().unwrap_or(0);
        scale *= BigRational::from(piece).pow(least as i32);
    }
    // Whole invariants belong to a whole equation, but for Kraus's conditions at 2 and 3. One more factor meets those.
    for more in [1, 2, 3, 6].into_iter().filter(|_| c4.len() <= 1 && c6.len() <= 1) {
        let scale = &scale / BigInt::from(more);
        let scaled =
            |c: &[BigRational], weight| c.first().map_or(BigInt::ZERO, |c| (c / scale.pow(weight)).to_integer());
        if let Some(first_coefficients) = reduced(&scaled(c4, 4), &scaled(c6, 6)) {
            return Ok(Minimal { scale, first_coefficients });
        }
    }
    Ok(Minimal { scale: scale / BigInt::from(6), first_coefficients: [0; 3] })
}

/// a₁, a₂ and a₃ of the whole equation with these invariants in which they are least, if there is one.
fn reduced(c4: &BigInt, c6: &BigInt) -> Option<[i64; 3]> {
    let exactly = |n: BigInt, by: i64| (&n % by).is_zero().then(|| n / by);
    let residue = |n: &BigInt, by: i64| n.mod_floor(&by.into()).to_i64();
    let b2 = residue(&(5 - c6), 12)? - 5;
    let b4 = exactly(b2 * b2 - c4, 24)?;
    let b6 = exactly(36 * b2 * &b4 - b2.pow(3) - c6, 216)?;
    let (a1, a3) = (b2.rem_euclid(2), residue(&b6, 2)?);
    exactly(b4 - a1 * a3, 2).and(exactly(b6 - a3, 4))?;
    ((b2 - a1) % 4 == 0).then_some([a1, (b2 - a1) / 4, a3])
}
