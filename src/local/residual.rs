//! Residual polynomials, and whether one is a power of what the question allows.

use num_integer::Integer;

use super::Residue;
use crate::control::{Result, limits, sort_by_key};
use crate::field::{Field, Ring};
use crate::poly::{self, Factoring, Tower};
use crate::prices::DENSE_DEGREE;

/// What each residual polynomial must be a power of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    /// An irreducible polynomial.
    Irreducible,
    /// A linear one. No residue field is built and nothing is factored.
    Absolute,
    /// A square-free one with a unit for constant term. The residue rings are products of fields.
    Quasi,
}

/// A monic polynomial over a residue field, with a nonzero constant term. It is kept sparse, since
/// y^1000000 − 2·x^1000000 is a two-term input.
#[derive(Clone)]
pub(crate) struct Residual<K: Field>(Vec<(u64, Residue<K>)>);

impl<K: Field> Residual<K> {
    /// From nonzero terms (exponent, coefficient), sorted.
    pub fn new(terms: Vec<(u64, Residue<K>)>) -> Self {
        Residual(terms)
    }

    /// P(z^`step`), from the coefficients of P.
    pub fn from_dense(coefficients: Vec<Residue<K>>, step: u64) -> Self {
        Residual((0..).zip(coefficients).filter(|(_, c)| !c.is_empty()).map(|(j, c)| (j * step, c)).collect())
    }

    pub fn terms(&self) -> &[(u64, Residue<K>)] {
        &self.0
    }

    pub fn degree(&self) -> u64 {
        self.0[self.0.len() - 1].0
    }

    pub fn constant(&self) -> &Residue<K> {
        &self.0[0].1
    }

    pub fn to_dense(&self, field: &Tower<K>) -> Result<Vec<Residue<K>>> {
        self.deflated(field, 1)
    }

    /// The coefficients of the P with P(z^`step`) = self.
    fn deflated(&self, field: &Tower<K>, step: u64) -> Result<Vec<Residue<K>>> {
        limits::check_residual_degree(self.degree() / step)?;
        let mut dense = field.budget().filled((self.degree() / step) as usize + 1, field.zero())?;
        for (at, (exponent, c)) in self.0.iter().enumerate() {
            field.budget().tick(at)?;
            dense[(exponent / step) as usize] = c.clone();
        }
        Ok(dense)
    }

    /// The gcd of the exponents.
    fn step(&self) -> u64 {
        self.0.iter().fold(0, |step, (exponent, _)| exponent.gcd(&step))
    }

    /// (S, pᵃ) with self = S^(pᵃ), for the largest such power of the characteristic.
    fn without_frobenius(mut self, field: &Tower<K>) -> Result<(Self, u64)> {
        let power = field.wild_part(self.step());
        if power > 1 {
            for (exponent, c) in &mut self.0 {
                field.budget().checkpoint()?;
                (*exponent, *c) = (*exponent / power, field.frobenius_root(c, power)?);
            }
        }
        Ok((self, power))
    }

    /// Whether it has the terms that (z − c)ⁿ would have, where n is its degree.
    fn may_be_linear_power(&self, field: &Tower<K>) -> bool {
        let n = self.degree();
        let all_binomials = field.word_characteristic().is_none_or(|p| p > n);
        self.step() == 1 && (!all_binomials || self.0.len() as u64 == n + 1)
    }
}

impl<K: Factoring> Residual<K> {
    /// (P, n) with self = Pⁿ and P as `question` asks, if there is such a P: the paper's test for degeneracy.
    pub fn as_power(&self, field: &Tower<K>, question: Question) -> Result<Option<(Self, u64)>> {
        if question == Question::Quasi && !field.is_unit(self.constant())? {
            return Ok(None);
        }
        if self.degree() == 1 {
            return Ok(Some((self.clone(), 1)));
        }
        let (separable, frobenius) = self.clone().without_frobenius(field)?;
        if question == Question::Absolute && !separable.may_be_linear_power(field) {
            return Ok(None);
        }
        // With T(0) a unit and the step prime to p, T(z^step) is square-free exactly when T is.
        let step = separable.step();
        let (root, n) = perfect_power(field, separable.deflated(field, step)?)?;
        let degree = (root.len() as u64 - 1) * step;
        let allowed = match question {
            _ if degree == 1 => true,
            Question::Absolute => false,
            Question::Quasi => root.len() == 2 || field.is_squarefree(&root)?,
            Question::Irreducible => is_irreducible_in_power(field, &root, step)?,
        };
        Ok(allowed.then(|| (Residual::from_dense(root, step), n * frobenius)))
    }

    /// The irreducible factors, with their multiplicities.
    pub fn factor(&self, field: &Tower<K>) -> Result<Vec<(Self, u64)>> {
        if self.0.len() == 2
            && let Some(power) = self.as_power(field, Question::Irreducible)?
        {
            return Ok(vec![power]);
        }
        let (separable, frobenius) = self.clone().without_frobenius(field)?;
        let step = if separable.degree() > DENSE_DEGREE { separable.step() } else { 1 };
        let mut factors = Vec::new();
        for (t, n) in factor(field, separable.deflated(field, step)?)? {
            factors.extend(factor_in_power(field, t, step)?.into_iter().map(|factor| (factor, n * frobenius)));
        }
        sort_by_key(&mut factors, |(factor, _)| factor.degree());
        Ok(factors)
    }

    /// The product of the simple factors, if there are any; then the repeated irreducible ones, with their multiplicities.
    pub fn factor_repeated(&self, field: &Tower<K>) -> Result<Vec<(Self, u64)>> {
        let step = self.step();
        if field.is_wild(step) {
            return self.factor(field);
        }
        if self.0.len() == 2 {
            return Ok(vec![(self.clone(), 1)]);
        }
        // With T(0) ≠ 0 and the step prime to p, the multiplicities in T(z^step) are those in T.
        let dense = self.deflated(field, step)?;
        let parts = match field.degree() {
            1 => simple_and_repeated(field.base(), lowered(field, dense))?.map(|part| raised(field, (part, 1)).0),
            _ => simple_and_repeated(field, dense)?,
        };
        let [simple, repeated] =
            parts.map(|part| Some(Residual::from_dense(part, step)).filter(|part| part.degree() > 0));
        let repeated = repeated.map_or(Ok(Vec::new()), |repeated| repeated.factor(field))?;
        Ok(simple.map(|simple| (simple, 1)).into_iter().chain(repeated).collect())
    }
}

/// The monic `f` as the product of its simple factors times the rest. Just the repeated factors divide gcd(f, f′).
fn simple_and_repeated<K: Field>(k: &K, f: Vec<K::Elem>) -> Result<[Vec<K::Elem>; 2]> {
    let common = poly::gcd(k, &f, &poly::derivative(k, &f)?)?;
    if common.len() == 1 {
        return Ok([f, common]);
    }
    let distinct = poly::div_rem(k, &f, &common)?.0;
    let shared = poly::gcd(k, &distinct, &common)?;
    Ok([poly::div_rem(k, &distinct, &shared)?.0, poly::mul(k, &common, &shared)?])
}

/// Whether T(z^`step`) is irreducible. By Capelli's lemma that is so when T is, and z^step − α is for a root α.
fn is_irreducible_in_power<K: Factoring>(field: &Tower<K>, t: &[Residue<K>], step: u64) -> Result<bool> {
    if let [constant, _] = t {
        return field.is_binomial_irreducible(step, &field.neg(constant));
    }
    if step == 1 || (t.len() as u64 - 1) * step <= DENSE_DEGREE {
        return is_irreducible(field, Residual::from_dense(t.to_vec(), step).to_dense(field)?);
    }
    if !is_irreducible(field, t.to_vec())? {
        return Ok(false);
    }
    let extension = field.extend(t.to_vec(), "z".into())?;
    extension.is_binomial_irreducible(step, &extension.generator())
}

/// The irreducible factors of T(z^`step`), for an irreducible T and a step prime to p. By Capelli's criterion it is
/// irreducible if T(z^r) is for each prime r of the step, and for r = 4 if that divides it. So only those are written out.
fn factor_in_power<K: Factoring>(field: &Tower<K>, t: Vec<Residue<K>>, step: u64) -> Result<Vec<Residual<K>>> {
    let mut powers = poly::prime_divisors(field.budget(), step)?;
    powers.extend(step.is_multiple_of(4).then_some(4));
    let (mut pending, mut factors) = (vec![(t, step)], Vec::new());
    'pending: while let Some((t, step)) = pending.pop() {
        for &r in powers.iter().filter(|&&r| step.is_multiple_of(r)) {
            if !is_irreducible_in_power(field, &t, r)? {
                let parts = factor(field, Residual::from_dense(t, r).to_dense(field)?)?;
                field.budget().grow(&mut pending, parts.len())?;
                pending.extend(parts.into_iter().rev().map(|(part, _)| (part, step / r)));
                continue 'pending;
            }
        }
        field.budget().grow(&mut factors, 1)?;
        factors.push(Residual::from_dense(t, step));
    }
    Ok(factors)
}

// Until the first extension, the residue field is K, whose own arithmetic is many times faster than a tower's.

fn lowered<K: Field>(field: &Tower<K>, f: Vec<Residue<K>>) -> Vec<K::Elem> {
    f.into_iter().map(|mut c| c.pop().unwrap_or_else(|| field.base().zero())).collect()
}

fn raised<K: Field>(field: &Tower<K>, (f, n): (Vec<K::Elem>, u64)) -> (Vec<Residue<K>>, u64) {
    (f.into_iter().map(|c| field.embed(c)).collect(), n)
}

fn perfect_power<K: Field>(field: &Tower<K>, f: Vec<Residue<K>>) -> Result<(Vec<Residue<K>>, u64)> {
    match field.degree() {
        1 => Ok(raised(field, poly::perfect_power(field.base(), &lowered(field, f))?)),
        _ => poly::perfect_power(field, &f),
    }
}

fn is_irreducible<K: Factoring>(field: &Tower<K>, f: Vec<Residue<K>>) -> Result<bool> {
    if field.degree() == 1 { field.base().is_irreducible(&lowered(field, f)) } else { field.is_irreducible(&f) }
}

fn factor<K: Factoring>(field: &Tower<K>, f: Vec<Residue<K>>) -> Result<Vec<(Vec<Residue<K>>, u64)>> {
    match field.degree() {
        1 => Ok(field.base().factor(&lowered(field, f))?.into_iter().map(|factor| raised(field, factor)).collect()),
        _ => field.factor(&f),
    }
}
