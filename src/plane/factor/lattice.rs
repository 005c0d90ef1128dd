//! Polynomials in fewer monomials: F(x, y) = G(u, v), where u and v span the differences of the exponents of F.
//!
//! The factors of G give divisors of F. If G is irreducible, the curve of F is a covering of that of G by roots of
//! monomials, and its ramification at the edges of the polygon often shows that it is connected.

use num_integer::Integer;

use super::exponents::{Basis, Line};
use super::polygon::{Point, Polygon};
use super::{Part, Parts, absolute, unchecked_factors};
use crate::control::{Result, TryVec, limits};
use crate::field::Field;
use crate::poly::{self, Extensible};
use crate::series::Term;

/// A lattice in Hermite's form: `first` lies on the axis of x. Either vector may be zero.
fn spanned(vectors: &mut dyn Iterator<Item = Point>) -> Basis {
    let (mut period, mut second) = (0i128, Point::default());
    for mut vector in vectors {
        while vector.y != 0 {
            (second, vector) = (vector, second - vector * (second.y / vector.y));
        }
        period = period.gcd(&vector.x);
        if period != 0 {
            second.x %= period;
        }
        if period == 1 && second.y.abs() == 1 {
            break;
        }
    }
    Basis { first: Point { x: period, y: 0 }, second }
}

/// The greatest root of `f` whose index is a power of the characteristic, unless that index is 1.
/// `f` is not constant, and has no monomial factor.
pub(super) fn frobenius_root<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<Option<Part<K::Elem>>> {
    let index = k.wild_part(f.iter().fold(0, |common: i64, term| common.gcd(&term.x).gcd(&term.y)) as u64);
    if index == 1 {
        return Ok(None);
    }
    let mut terms = k.budget().vector(f.len())?;
    for term in f {
        k.budget().tick(terms.len())?;
        terms.push(Term { y: term.y / index as i64, x: term.x / index as i64, c: k.frobenius_root(&term.c, index)? });
    }
    Ok(Some(Part { multiplicity: index, ..Part::open(terms) }))
}

/// What the lattice of its exponents shows of `f`, whose `polygon` is no segment.
pub(super) fn split<K: Extensible>(k: &K, f: &[Term<K::Elem>], polygon: &Polygon) -> Result<Option<Parts<K>>> {
    let lattice = spanned(&mut f.iter().map(|term| Point::of(term) - Point::of(&f[0])));
    if lattice.determinant().abs() == 1 {
        return Ok(None);
    }
    if let Some(root) = frobenius_root(k, f)? {
        return Ok(Some(vec![root]));
    }
    let basis = lattice.fattened(polygon);
    let found = unchecked_factors(k, &basis.rewrite(k, f)?)?;
    if let [only] = &found[..]
        && only.multiplicity == 1
    {
        let is_connected = is_fully_ramified(k, &only.terms, &basis)? && absolute::conjugates(k, only)? == 1;
        return Ok(is_connected.then(|| vec![Part::irreducible(f.to_vec(), 1)]));
    }
    let restored = |factor: &super::Factor<K::Elem>| {
        Ok(Part { multiplicity: factor.multiplicity, ..Part::open(basis.restore(k, &factor.terms)?) })
    };
    found.iter().map(restored).try_vec().map(Some)
}

/// True only if no monomial of which the covering takes a root is a power on the curve of `g` already.
///
/// At the places over a root of multiplicity m of an edge's polynomial, the valuations of a monomial add up to m
/// times its product with the edge's normal. So these multiples of the normals, with the exponents of x and of y,
/// are linear forms that would all vanish on that monomial modulo a prime. They cannot if they span every form.
fn is_fully_ramified<K: Field>(k: &K, g: &[Term<K::Elem>], basis: &Basis) -> Result<bool> {
    let Basis { first, second } = *basis;
    let mut forms = vec![Point { x: first.x, y: second.x }, Point { x: first.y, y: second.y }];
    for edge in &Polygon::of(g).edges {
        let line = Line::along(edge);
        let multiplicity = match line.terms(k, g)?.len() {
            2 => k.wild_part(line.length),
            _ if line.length > limits::MAX_RESIDUAL_DEGREE => line.length,
            _ => poly::perfect_power(k, &line.polynomial(k, g)?)?.1,
        };
        forms.push(Point { x: -edge.step.y, y: edge.step.x } * multiplicity.into());
    }
    Ok(spanned(&mut forms.into_iter()).determinant().abs() == 1)
}
