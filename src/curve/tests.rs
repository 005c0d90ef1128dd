//! Curves of known genus, and each short cut against the plain way.

use rand::Rng;

use super::modular::{Effort, Reductions};
use super::points::Detail;
use super::sparse::Abscissae;
use super::*;
use crate::field::tests::{cases, modulo, rationals, rng};
use crate::field::{Field, Ring};
use crate::plane::Terms;

fn parse<K: Field>(k: &K, text: &str) -> Terms<K> {
    crate::parse::parse(k, text, &[], &[]).unwrap().terms
}

fn genus<K: Extensible>(k: &K, text: &str) -> Result<(u64, u64)> {
    Curve::new(k, &parse(k, text), 0)?.genus().map(|found| (found.genus, found.components))
}

#[test]
fn known_curves_have_their_genus_and_components() -> Result<()> {
    for (text, p, expected) in [
        ("y^3-x^7+2*x*y", 0, (5, 1)),
        ("y^5-y^3-y*x^5-x^9", 0, (9, 1)),
        ("(x^2+y^2-1)^3+27*x^2*y^2", 0, (0, 1)),
        ("x*y^3-x^4-2*x^2*y-1", 0, (3, 1)),
        ("y^30+y^13*x+x^4*y^5+x^3*(x+1)^2", 2, (35, 1)),
        ("x^10+x^3+y^8+y", 2, (14, 1)),
        ("y^9-x^2*(x-1)^9", 7, (0, 1)),
        ("(y^2-x)*(x^2-y)*(x^2+x+1)", 2, (0, 4)),
        ("(y^2-x^3-1)^2-2*x^2", 0, (2, 2)),
        ("(y^2-x^3-1)^3-2*x^3", 13, (3, 3)),
        ("(y^2-x^5-1)*(y^3-x^4-x*y-2)", 0, (5, 2)),
        ("(y^7+x^6+x*y+1)*(y^5+x^6+x*y^3+2)", 0, (25, 2)),
        ("y^256+y+x^257", 2, (32640, 1)),
        ("y^1000-x^500", 0, (0, 500)),
        ("y^100000-x^99999", 0, (0, 1)),
        // The first prime that is tried gives this curve a node, and merges two abscissae of the next.
        ("y^2-x*(x-1)*(x-117440552)", 0, (1, 1)),
        ("(y^2-(x^2-2)^2*(x^2-117440553)^2*(x^3-5))*(y-x^3-7)", 0, (1, 2)),
        // No discriminant is needed, whatever the degree.
        ("x^1025+y^1025+1", 2, (523776, 1)),
        ("x^1000000001+y^1000000001+1", 0, (499999999500000000, 1)),
        ("x^1000000*y+y^1000000+x", 5, (499999500000, 1)),
        ("x^50+y^50+x+y+1", 0, (1176, 1)),
        ("y^2-x^1000000001-x-1", 0, (500000000, 1)),
        ("y^3-(x^500-x-1)^2*(x^301-2)", 0, (800, 1)),
        // There are 498 double poles, and one of order 4 at x = 2.
        ("(x^500+x+1)^2*(y^7-y)-x^3-1", 7, (4491, 1)),
    ] {
        let found = if p == 0 { genus(&rationals(), text)? } else { genus(&modulo(p), text)? };
        assert_eq!(found, expected, "{text} modulo {p}");
    }
    Ok(())
}

/// A curve with points of multiplicity `m` where two conics meet.
fn singular_curve(rng: &mut impl Rng, m: i32) -> String {
    let mut c = || rng.gen_range(-3..4);
    let (a, b) = (format!("(y^2+({})*x*y+({})*x+({}))", c(), c(), c()), format!("(x^2+({})*y+({}))", c(), c()));
    format!("{a}^{m}+({})*{a}*{b}^{}+({}+x)*{b}^{}", c(), m - 1, c(), m + (c() & 1))
}

#[test]
fn double_points_have_the_delta_invariants_of_their_fibres() -> Result<()> {
    let (rng, mut seen) = (&mut rng(2), 0);
    for k in [&modulo(3), &modulo(101)].repeat(cases(15)) {
        let f = plane::primitive_part(k, &parse(k, &singular_curve(rng, 2)))?;
        let Some(found) = polars::singularities(k, &f)? else { continue };
        for double in &found.double_points {
            for (place, _) in poly::Factoring::factor(k, &double.places)? {
                let fibre = fibre::analyse(k, &f, &crate::local::Abscissa::Finite(place))?;
                assert_eq!((fibre.points.len(), fibre.delta(1)), (1, double.contact / 2));
                seen += 1;
            }
        }
    }
    assert!(seen > 10);
    Ok(())
}

#[test]
fn points_found_modulo_primes_are_those_of_the_exact_resultant() -> Result<()> {
    let (k, rng, mut seen) = (&rationals(), &mut rng(3), 0);
    for _ in 0..cases(6) {
        let f = plane::primitive_part(k, &parse(k, &singular_curve(rng, 3)))?;
        let Some(exact) = polars::singularities(k, &f)? else { continue };
        if let Some(modular) = Reductions::with(k, &f, &mut |all| all.short_abscissae(Effort::OneIn(8)))? {
            assert_eq!([1, 2].map(|branches| modular.delta(branches)), [1, 2].map(|branches| exact.delta(branches)));
            seen += 1;
        }
    }
    assert!(seen > 2);
    Ok(())
}

#[test]
fn a_sparse_curve_of_huge_degree_is_seen_to_be_separable() -> Result<()> {
    assert!(is_separable(&rationals(), &parse(&rationals(), "y^2-x^1000000001*(x^2-1)"))?);
    assert!(is_separable(&modulo(2), &parse(&modulo(2), "y^2+x^1000000001*(x+1)*y+x^3"))?);
    assert!(!is_separable(&modulo(2), &parse(&modulo(2), "(y^2+x)*(y+x)"))?);
    Ok(())
}

/// A curve with three or four terms, with few powers of y, or with separate variables.
fn sparse_curve(rng: &mut impl Rng) -> String {
    let (kind, n) = (rng.gen_range(0..5), rng.gen_range(2..7));
    let mut sum = |terms: usize, x: i32, y: i32| {
        let term = |_| format!("({})*x^{}*y^{}", rng.gen_range(-3..4), rng.gen_range(0..=x), rng.gen_range(0..=y));
        format!("({})", Vec::from_iter((0..terms).map(term)).join("+"))
    };
    match kind {
        0 => sum(3, 9, 9),
        1 => sum(4, 7, 7),
        2 => format!("{}^3*y^{n}+{}^2*{}^{n}", sum(2, 2, 0), sum(3, 3, 0), sum(2, 2, 0)),
        3 => format!("{}^{n}*(y^3-y)+{}", sum(3, 2, 0), sum(3, 5, 0)),
        _ => format!("{}^2+{}^2*{}", sum(3, 4, 0), sum(3, 0, 3), sum(2, 0, 1)),
    }
}

fn check_elimination<K: Extensible>(k: &K, count: usize) -> Result<()> {
    let (rng, mut seen, mut unlisted) = (&mut rng(4), 0, 0);
    for text in (0..cases(count)).map(|_| sparse_curve(rng)) {
        let f = parse(k, &text);
        let f = if f.is_empty() { continue } else { plane::primitive_part(k, &f)? };
        let Some(abscissae) = Abscissae::within(k, &f, u64::MAX)? else { continue };
        let sums = |found: Singularities<K::Elem>| [1, 2].map(|branches| found.delta(branches));
        let (expected, counted) =
            (polars::singularities(k, &f)?.map(sums), abscissae.singularities(k, &f, Detail::Sums)?);
        unlisted += counted.as_ref().map_or(0, |found| found.unlisted.delta);
        assert_eq!(counted.map(sums), expected, "{text}");
        assert_eq!(abscissae.singularities(k, &f, Detail::Points)?.map(sums), expected, "{text}");
        seen += usize::from(expected.is_some());
    }
    assert!(seen > count / 4 && unlisted > 0);
    Ok(())
}

#[test]
fn elimination_finds_the_points_that_a_resultant_finds() -> Result<()> {
    [2, 3, 101].into_iter().try_for_each(|p| check_elimination(&modulo(p), 60))?;
    check_elimination(&rationals(), 20)
}

#[test]
fn a_good_reduction_has_the_genus_that_the_singular_points_give() -> Result<()> {
    let (q, rng) = (&rationals(), &mut rng(5));
    for m in [2, 3].repeat(cases(3)) {
        let f = plane::primitive_part(q, &parse(q, &singular_curve(rng, m)))?;
        let Some(singular) = polars::singularities(q, &f)? else { continue };
        assert_eq!(Reductions::with(q, &f, &mut |reductions| reductions.genus())?, Genus::of(q, &f, &singular)?);
    }
    // Here the first prime has one more node.
    let k = &q.adjoin(&[-2, 0, 1].map(|c| q.small(c)), "a")?;
    let f = parse(k, "y^2-x*(x-1)*(x-117440552)");
    assert_eq!(Reductions::with(k, &f, &mut |reductions| reductions.genus())?.genus, 1);
    Ok(())
}

#[test]
fn a_field_of_high_degree_is_reduced_at_one_place() -> Result<()> {
    let q = rationals();
    let modulus = plane::dense(&q, &parse(&q, "x^101-2"), 0, 0)?;
    let k = &q.adjoin(&modulus, "a")?;
    for (text, expected) in [("y^2-x^3-1", 1), ("y^4+y^3*x^2+y^2*x+y*x^3+x^4+x^3", 3)] {
        let mut f = parse(k, text);
        // This is F(x, a·y).
        for term in &mut f {
            term.c = k.mul(&term.c, &k.pow(&k.generator(), term.y as u64)?)?;
        }
        assert_eq!(genus(&q, text)?.0, expected);
        let found = Reductions::with(k, &f, &mut |all| all.short_abscissae(Effort::OnePrime))?;
        assert_eq!(Genus::of(k, &f, &found.expect("the points over 0 and infinity"))?.genus, expected);
    }
    Ok(())
}
