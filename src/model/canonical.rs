//! The image of the canonical map of a hyperelliptic curve, by exact linear algebra on polynomials modulo F.
//!
//! Write Sₙ for the polynomials of degree n or less in a parameter of that image, which may exist only over an extension.
//! Up to a common factor, the differentials are S_(g−1), their products are S_(2g−2), and their Wronskians lie in
//! S_(2g−4) and have no common zero. So the colon space of the last two is S₂, which maps the curve onto a conic.

use std::collections::BTreeMap;

use super::conic::{self, Conic};
use super::{Caveat, map};
use crate::control::{Error, Result, TryVec};
use crate::field::Field;
use crate::function::Function;
use crate::plane::{self, Terms};
use crate::poly::Extensible;
use crate::poly::matrix::{Echelon, Vector};
use crate::series::{Series, Term, collect_terms};

/// The subfield of index 2.
pub(super) enum Quotient<E> {
    /// This function generates it.
    Line(Function<E>),
    /// It is that of a conic on which no rational point is known.
    Conic(Caveat),
    /// The curve is not hyperelliptic.
    None,
}

/// That of the curve `f`, from a basis of its `differentials`.
pub(super) fn quotient<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    differentials: &[Terms<K>],
) -> Result<Quotient<K::Elem>> {
    let (ring, genus, mut space) = (CoordinateRing { k, f }, differentials.len(), differentials.to_vec());
    let Some(products) = ring.products(differentials, 2 * genus - 1)? else { return Ok(Quotient::None) };
    if genus > 3 {
        let pairs = (1..genus).flat_map(|j| (0..j).map(move |i| (&differentials[i], &differentials[j])));
        let conic = ring.colon(&products, &mut pairs.map(|(a, b)| ring.wronskian(a, b)), 3)?;
        // In even genus, S_(g−1) : S₂ : … : S₂ comes down to S₁.
        while space.len() > 3 && genus % 2 == 0 {
            space = ring.colon(&space, &mut conic.iter().cloned().map(Ok), space.len() - 2)?;
        }
        space = if genus % 2 == 0 { space } else { conic };
    }
    let line = |numerator, denominator| Ok(Quotient::Line(Function { numerator, denominator }));
    if let [denominator, numerator] = &space[..] {
        return line(numerator.clone(), denominator.clone());
    }
    match conic::solve(k, &ring.conic_of(&space)?)? {
        Conic::Pencil([above, below]) => line(ring.combination(&space, &above)?, ring.combination(&space, &below)?),
        Conic::NoPoint { caveat: None, .. } => Ok(Quotient::Conic(Caveat::PointlessQuotient)),
        Conic::NoPoint { .. } => Ok(Quotient::Conic(Caveat::UndecidedQuotient)),
    }
}

/// K[x, y]/(F).
struct CoordinateRing<'a, K: Field> {
    k: &'a K,
    f: &'a [Term<K::Elem>],
}

/// The position of a monomial, by its degree and then by its power of y.
fn position<E>(term: &Term<E>) -> usize {
    let degree = (term.x + term.y) as usize;
    degree * (degree + 1) / 2 + term.y as usize
}

impl<K: Field> CoordinateRing<'_, K> {
    /// The remainder of `a`·`b` by F, which has no multiple of the last monomial of F.
    fn product(&self, a: &[Term<K::Elem>], b: &[Term<K::Elem>]) -> Result<Terms<K>> {
        let (k, mut remainder) = (self.k, Vec::new());
        let lead =
            self.f.iter().max_by_key(|term| position(term)).ok_or_else(|| Error::internal("the curve is zero"))?;
        let scale = k.neg(&k.inv(&lead.c)?);
        let mut rest = BTreeMap::from_iter(plane::product(k, a, b)?.into_iter().map(|term| (position(&term), term)));
        while let Some((_, top)) = rest.pop_last() {
            if k.is_zero(&top.c) || top.x < lead.x || top.y < lead.y {
                remainder.extend((!k.is_zero(&top.c)).then_some(top));
                continue;
            }
            k.budget().checkpoint()?;
            k.budget().admit((rest.len() * 2 * (size_of_val(&top) + k.heap_bytes(&top.c))) as u128)?;
            let factor = k.mul(&top.c, &scale)?;
            for term in self.f.iter().filter(|term| term.place() != lead.place()) {
                let moved = Term { x: term.x + top.x - lead.x, y: term.y + top.y - lead.y, c: k.zero() };
                k.add_product(&mut rest.entry(position(&moved)).or_insert(moved).c, &factor, &term.c)?;
            }
        }
        collect_terms(k, remainder)
    }

    /// A basis of the span of the products of two of `space`, unless its dimension is more than `most`.
    fn products(&self, space: &[Terms<K>], most: usize) -> Result<Option<Vec<Terms<K>>>> {
        let (mut echelon, mut basis) = (Echelon::new(self.k), Vec::new());
        for (a, b) in (0..space.len()).flat_map(|j| (0..=j).map(move |i| (&space[i], &space[j]))) {
            let product = self.product(a, b)?;
            let vector = Vector::from_sparse(self.k, product.iter().map(|term| (position(term), &term.c)))?;
            basis.extend(echelon.insert(vector)?.map(|_| product));
            if basis.len() > most {
                return Ok(None);
            }
        }
        Ok(Some(basis))
    }

    /// a·b′ − b·a′, for the derivation F_y·∂/∂x − F_x·∂/∂y of the curve.
    fn wronskian(&self, a: &[Term<K::Elem>], b: &[Term<K::Elem>]) -> Result<Terms<K>> {
        let (k, signs) = (self.k, [self.k.one(), self.k.small(-1)]);
        let [f_x, f_y] = plane::gradient(k, self.f)?;
        let derivative = |g: &[Term<K::Elem>]| {
            let [g_x, g_y] = plane::gradient(k, g)?;
            self.combination(&[self.product(&f_y, &g_x)?, self.product(&f_x, &g_y)?], &signs)
        };
        self.combination(&[self.product(a, &derivative(b)?)?, self.product(b, &derivative(a)?)?], &signs)
    }

    fn combination(&self, polynomials: &[Terms<K>], coefficients: &[K::Elem]) -> Result<Terms<K>> {
        let (k, pairs) = (self.k, polynomials.iter().zip(coefficients).filter(|(_, c)| !self.k.is_zero(c)));
        let multiples = pairs.map(|(f, c)| Series::from_rows(k, &[f])?.scaled(k, c));
        Series::sum(k, multiples.try_vec()?)?.to_terms(k)
    }

    /// A basis of the linear relations among remainders.
    fn relations(&self, remainders: &[Terms<K>]) -> Result<Vec<Vec<K::Elem>>> {
        let (k, count, one) = (self.k, remainders.len(), self.k.one());
        let (mut echelon, mut relations) = (Echelon::new(k), Vec::new());
        for (at, remainder) in remainders.iter().enumerate() {
            let entries = remainder.iter().map(|term| (count + position(term), &term.c)).chain([(at, &one)]);
            if echelon.insert(Vector::from_sparse(k, entries)?)? == Some(at) {
                relations.push(echelon.reduced(at)?.to_dense(k, count));
            }
        }
        Ok(relations)
    }

    /// The a in `space` for which a·w/w₀ is in `space` too, for each of the `others` w, of which w₀ is the first that
    /// is not zero. They are known to have this `dimension`, so the search stops there.
    fn colon(
        &self,
        space: &[Terms<K>],
        others: &mut dyn Iterator<Item = Result<Terms<K>>>,
        dimension: usize,
    ) -> Result<Vec<Terms<K>>> {
        let times = |space: &[Terms<K>], w: &Terms<K>| space.iter().map(|a| self.product(a, w)).try_vec();
        let (mut multiples, mut found) = (Vec::new(), space.to_vec());
        for other in others.filter(|other| !other.as_ref().is_ok_and(Vec::is_empty)) {
            if multiples.is_empty() {
                multiples = times(space, &other?)?;
                continue;
            }
            let relations = self.relations(&[multiples.clone(), times(&found, &other?)?].concat())?;
            found = relations.iter().map(|relation| self.combination(&found, &relation[space.len()..])).try_vec()?;
            if found.len() == dimension {
                return Ok(found);
            }
        }
        Err(Error::internal("the canonical image is no rational normal curve"))
    }

    /// The equation of the quotients of the first two of three polynomials by the last.
    fn conic_of(&self, space: &[Terms<K>]) -> Result<Terms<K>> {
        let (k, pairs) = (self.k, [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2)]);
        let products = pairs.iter().map(|&(i, j)| self.product(&space[i], &space[j])).try_vec()?;
        let [relation] = &self.relations(&products)?[..] else { return Err(Error::internal("a conic is not smooth")) };
        let power = |(i, j): (usize, usize), axis: usize| i64::from(i == axis) + i64::from(j == axis);
        let terms = Vec::from_iter(pairs.iter().zip(relation).map(|(&pair, c)| (power(pair, 0), power(pair, 1), c)));
        let equation = map::polynomial(k, &terms)?;
        plane::scaled(k, &equation, &map::shortening(k, &[&equation])?)
    }
}
