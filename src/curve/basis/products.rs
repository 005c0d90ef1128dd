//! The monic polynomials of each degree that have the greatest values at a set of integral roots.

use std::collections::BTreeMap;

use super::forecast;
use super::max_min::{self, Choice, Factor};
use crate::control::{Error, Result};
use crate::field::Field;
use crate::local::{self, Factorisation, Input, Leaf};
use crate::series::{Divisor, Series, Value, Weight};

/// The factors that have those roots, and the choice of their products.
pub(super) struct Products<'a, K: Field> {
    found: Factorisation<'a, K>,
    choice: Choice,
    /// Every root has this value or more.
    slope: Value,
}

fn shape<K: Field>(leaf: &Leaf<K>) -> Factor<'_> {
    let keys = leaf.chain.links().iter().map(|link| (link.key.degree(), link.slope)).collect();
    Factor { keys, degree: leaf.chain.degree() as i64, path: &leaf.path }
}

impl<'a, K: Field> Products<'a, K> {
    /// For the `count` roots of `input` that have no pole; none if truncated input hides their factors.
    pub fn new(k: &'a K, input: Input<'a, K>, count: i64) -> Result<Option<Self>> {
        let (vanishing, slope) = (input.unit_rows().next() == Some(count), input.least_slope(count));
        let Some(found) = local::separate(k, input, count, vanishing, true)? else { return Ok(None) };
        if found.leaves.iter().any(|leaf| leaf.multiplicity > 1) {
            return Err(Error::internal("a separable polynomial has a repeated factor"));
        }
        let choice = max_min::choose(k.budget(), &found.leaves.iter().map(shape).collect::<Vec<_>>())?;
        let orbits: Vec<_> = found.leaves.iter().map(Leaf::orbit).collect();
        // This proves that the products give a basis.
        if 2 * choice.exponents.iter().map(|&n| n as u128).sum::<u128>() != local::twice_delta(k.budget(), &orbits)? {
            return Err(Error::internal("the exponents of a local basis do not add up to the index"));
        }
        Ok(Some(Products { found, choice, slope }))
    }

    /// For each degree, the greatest n for which its product over xⁿ is integral.
    pub fn exponents(&self) -> &[i64] {
        &self.choice.exponents
    }

    /// For each product g of the `wanted` degrees, the quotient of y^`power`·g by the polynomial of the roots,
    /// modulo its power of x; none if truncated input determines too little.
    pub fn quotients(&mut self, wanted: &[usize], power: i64) -> Result<Option<Vec<Series<K>>>> {
        let Some(mut products) = self.of_degrees(wanted)? else { return Ok(None) };
        let (Factorisation { pieces, whole, .. }, exponents) = (&mut self.found, &self.choice.exponents);
        let (k, digits) = (pieces.k, |i: usize| exponents[i].max(1));
        let Some(most) = wanted.last().map(|&i| digits(i)) else { return Ok(Some(products)) };
        if pieces.digits(*whole).is_some_and(|available| available < most) {
            return Ok(None);
        }
        let divisor = Divisor::new(k, &pieces.modulo(*whole, most)?)?;
        // The longest comes first, so that the divisor's inverse is computed once.
        for (g, &i) in products.iter_mut().zip(wanted).rev() {
            let shifted = std::mem::replace(g, Series::zero(k)).shifted(0, power);
            *g = divisor.quotient(k, &shifted, &Weight::X_ADIC.window(digits(i).into()))?;
        }
        Ok(Some(products))
    }

    /// The chosen products of the `wanted` degrees; none if truncated input determines too little of a factor.
    ///
    /// A term whose weight reaches the exponent of its product is integral
    /// by itself, and each factor is needed only in a band above its leading term.
    pub fn of_degrees(&mut self, wanted: &[usize]) -> Result<Option<Vec<Series<K>>>> {
        let Products { found: Factorisation { pieces, leaves, .. }, choice, slope } = self;
        let (k, slope) = (pieces.k, *slope);
        let (weight, total) = (Weight::of_slope(slope), choice.exponents.len());
        let width = |i: usize| weight.at(choice.exponents[i], -(i as i64)).max(1);
        let band = |degree: i64, width: i128| weight.window(weight.at(0, degree) + width);
        let product = |a: &Series<K>, b: &Series<K>, width| a.times(k, b, &band(a.degree() + b.degree(), width));
        let (widest, last) = (wanted.iter().map(|&i| width(i)).max().unwrap_or(1), wanted.last().map_or(0, |&i| i));

        // The factors that come to be whole are lifted together.
        let (mut degrees, mut lifts) = (vec![0; leaves.len()], vec![None; leaves.len()]);
        for &at in &choice.factors[..last] {
            degrees[at] += 1;
            if let Some(piece) = leaves[at].piece.filter(|_| degrees[at] == leaves[at].chain.degree() as i64) {
                let digits = weight.value(band(degrees[at], widest).cap).ceil() as i64;
                let digits = digits.min(choice.digits[at]);
                if pieces.digits(piece).is_some_and(|available| available < digits) {
                    return Ok(None);
                }
                lifts[at] = Some((piece, digits));
            }
        }
        pieces.demand(
            &lifts.iter().flatten().map(|&(piece, digits)| pieces.demand_for(piece, digits)).collect::<Vec<_>>(),
        )?;

        // `whole` is the product of those, and `partial` has the degree of each other numerator.
        let (mut whole, mut done, mut found) = (Series::monomial(k, 0, 0), 0, k.budget().vector(wanted.len())?);
        let (mut partial, mut all_keys) =
            (BTreeMap::<usize, i64>::new(), Vec::from_iter(leaves.iter().map(|_| Vec::new())));
        for &i in wanted {
            for &at in &choice.factors[done..i] {
                let degree = partial.entry(at).or_default();
                *degree += 1;
                if let Some((piece, digits)) = lifts[at].filter(|_| *degree == leaves[at].chain.degree() as i64) {
                    partial.remove(&at);
                    all_keys[at].clear();
                    whole = product(&whole, &pieces.modulo(piece, digits)?, widest)?;
                }
            }
            let mut rest = Series::monomial(k, 0, 0);
            for (&at, degree) in &partial {
                let (leaf, links, keys) = (&leaves[at], leaves[at].chain.links(), &mut all_keys[at]);
                keys.resize_with(links.len(), || None::<Series<K>>);
                for (level, digit) in shape(leaf).digits(*degree).filter(|&(_, digit)| digit > 0) {
                    let (key, of_key) = (&mut keys[level], links[level].key.degree());
                    if key.is_none() {
                        let shift = pieces.translation(leaf.frame)?;
                        *key = Some(links[level].key.translated(k, &shift, &band(of_key, widest))?);
                    }
                    if let Some(key) = key {
                        rest = product(&rest, &key.power(k, digit as u64, &band(digit * of_key, width(i)))?, width(i))?;
                    }
                }
            }
            let numerator = product(&whole, &rest, width(i))?;
            forecast(k, &numerator, (total - i) as i64)?;
            found.push(numerator);
            done = i;
        }
        Ok(Some(found))
    }
}
