//! One set of axioms for every ring, and the helpers that other layers' tests share.

use num_bigint::{BigInt, Sign};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::*;

/// `count` cases, times the multiplier in `IRRCHECK_TEST_SCALE`.
pub(crate) fn cases(count: usize) -> usize {
    count * std::env::var("IRRCHECK_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"))
}

pub(crate) fn rng(seed: u64) -> SmallRng {
    SmallRng::seed_from_u64(seed)
}

pub(crate) fn modulo(p: u64) -> WordPrime {
    WordPrime::new(Context::default(), p)
}

pub(crate) fn rationals() -> Rationals {
    Rationals::new(Context::default())
}

/// The integers modulo 2^127 − 1.
pub(crate) fn mersenne_127() -> LongField {
    LongField::with_characteristic(Context::default(), Some(&((BigInt::from(1) << 127) - 1)))
}

/// An integer of up to `limbs` words, often with extreme ones.
pub(crate) fn random_integer(rng: &mut SmallRng, limbs: usize) -> BigInt {
    let kind = rng.gen_range(0..4);
    let digits = (0..rng.gen_range(0..=2 * limbs)).map(|_| if kind == 0 { u32::MAX } else { rng.r#gen() }).collect();
    BigInt::new(if rng.r#gen() { Sign::Plus } else { Sign::Minus }, digits)
}

/// A field element, often 0, ±1 or a fraction.
pub(crate) fn random_element<K: Field>(k: &K, rng: &mut SmallRng) -> K::Elem {
    let denominator = k.small(rng.gen_range(1..7));
    match rng.gen_range(0..5) {
        0 => k.small(rng.gen_range(-1..=1)),
        1 if !k.is_zero(&denominator) => k.div(&k.small(rng.gen_range(-9..10)), &denominator).unwrap(),
        _ => k.integer(&random_integer(rng, 2)).unwrap(),
    }
}

pub(crate) fn check_field_axioms<K: Field>(k: &K, mut draw: impl FnMut() -> K::Elem) -> Result<()> {
    for _ in 0..cases(100) {
        let (a, b, c) = (draw(), draw(), draw());
        assert_eq!(k.mul(&a, &k.add(&b, &c)?)?, k.dot([(&a, &b), (&c, &a)].into_iter())?);
        assert_eq!(k.mul(&k.mul(&a, &b)?, &c)?, k.mul(&a, &k.mul(&b, &c)?)?);
        assert_eq!(k.sub(&a, &b)?, k.add(&k.neg(&b), &a)?);
        assert!(k.is_zero(&k.sub(&a, &a)?) && k.equal(&k.add(&a, &k.zero())?, &a));
        assert_eq!(k.pow(&a, 5)?, k.pow_big(&a, &5u8.into())?);
        let (numerator, denominator) = k.to_fraction(&a);
        assert_eq!(k.fraction(&numerator, &denominator)?, a);
        assert!(if k.is_zero(&a) { k.inv(&a).is_err() } else { k.is_one(&k.mul(&a, &k.inv(&a)?)?) });
    }
    check_products(k, draw)
}

fn check_products<R: Ring>(ring: &R, mut draw: impl FnMut() -> R::Elem) -> Result<()> {
    for (n, m) in [(1, 1), (1, 9), (2, 2), (4, 4), (4, 32), (7, 10), (16, 17), (33, 32), (50, 3), (65, 64)] {
        let (a, b): (Vec<_>, Vec<_>) = ((0..n).map(|_| draw()).collect(), (0..m).map(|_| draw()).collect());
        let plain = plain_product(ring, &a, &b, n + m - 1)?;
        assert_eq!(ring.fast_product(&a, &b, n + m - 1)?, plain);
        assert_eq!(multiply(ring, &b, &a, usize::MAX)?, plain);
        assert_eq!(multiply(ring, &a, &b, n)?, plain[..n]);
        assert_eq!(ring.fast_product(&a, &a, 2 * n - 1)?, plain_product(ring, &a, &a, 2 * n - 1)?);
        if n > 1 {
            assert_eq!(product::in_blocks(ring, &a, &b, n + m - 1)?, plain);
        }
    }
    Ok(())
}

const WORD_PRIMES: [u64; 9] =
    [2, 3, 251, 32003, 2147483647, 4294967291, 4294967311, 2305843009213693951, 18446744073709551557];

#[test]
fn every_field_satisfies_the_axioms() -> Result<()> {
    let rng = &mut rng(2);
    for k in WORD_PRIMES.map(modulo) {
        check_field_axioms(&k, || random_element(&k, rng))?;
    }
    check_field_axioms(&rationals(), || random_element(&rationals(), rng))?;
    check_field_axioms(&mersenne_127(), || random_element(&mersenne_127(), rng))
}

#[test]
fn word_arithmetic_agrees_with_integers() -> Result<()> {
    let rng = &mut rng(3);
    for p in WORD_PRIMES {
        for _ in 0..cases(500) {
            let (k, a, b) = (modulo(p), random_integer(rng, 30), random_integer(rng, 3));
            let expected = num_integer::Integer::mod_floor(&(&a * &b), &p.into());
            assert_eq!(BigInt::from(k.mul(&k.integer(&a)?, &k.integer(&b)?)?), expected);
        }
    }
    Ok(())
}

#[test]
fn long_residues_agree_with_integers() -> Result<()> {
    let (k, rng) = (mersenne_127(), &mut rng(5));
    let p = BigInt::from(k.characteristic());
    for _ in 0..cases(200) {
        let (a, b, n) = (random_integer(rng, 3), random_integer(rng, 3), rng.r#gen::<i64>());
        let (x, y) = (k.integer(&a)?, k.integer(&b)?);
        let mut sum = x.clone();
        k.add_product(&mut sum, &x, &y)?;
        let found = [k.add(&x, &y)?, k.sub(&x, &y)?, k.neg(&x), k.small(n), k.pow(&x, 3)?, sum];
        for (found, expected) in found.iter().zip([&a + &b, &a - &b, -&a, n.into(), a.pow(3), &a + &a * &b]) {
            assert_eq!(k.to_fraction(found), (num_integer::Integer::mod_floor(&expected, &p), 1.into()));
        }
        assert_eq!(k.mul(&k.unflatten(&[BigRational::new(a, 6.into())])?, &k.small(6))?, x);
    }
    Ok(())
}

#[test]
fn products_of_the_largest_residues_are_exact_at_every_number_of_primes() -> Result<()> {
    for p in WORD_PRIMES {
        for n in (0..18).map(|log| 1usize << log) {
            let (k, a) = (modulo(p), vec![p - 1; n]);
            let expected: Vec<u64> = (1..=n).chain((1..n).rev()).map(|count| count as u64 % p).collect();
            assert!(k.fast_product(&a, &a, 2 * n - 1)? == expected, "{n} terms modulo {p}");
        }
    }
    Ok(())
}

#[test]
fn integer_products_are_exact_at_every_size_and_sign() -> Result<()> {
    let (z, rng) = (Integers::new(Context::default()), &mut rng(4));
    for limbs in [1, 2, 5, 40] {
        check_products(&z, || random_integer(rng, limbs))?;
    }
    for bits in 1..140 {
        let top: BigInt = (BigInt::from(1) << bits) - 1;
        let (a, b) = (vec![top.clone(); 32], vec![-top; 32]);
        for b in [&a, &b] {
            assert_eq!(z.fast_product(&a, b, 63)?, plain_product(&z, &a, b, 63)?);
        }
    }
    for _ in 0..cases(20) {
        let (a, b) = (random_integer(rng, 900), random_integer(rng, 900));
        assert_eq!(z.mul(&a, &b)?, a * b);
    }
    Ok(())
}
