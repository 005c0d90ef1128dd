//! The regular differentials, and what their first terms at a place say: special divisors, and Weierstrass gaps.

use std::sync::Arc;

use super::chart::Form;
use super::point::Words;
use super::space::{Frame, in_digits, value_of_form};
use super::{Divisor, FunctionField, Place, Polynomial, bytes};
use crate::control::{Error, Result, TryVec, sort_by_key};
use crate::plane::degrees;
use crate::poly::matrix::{Echelon, Vector};
use crate::poly::{self, Extensible};
use crate::series::Value;

/// The polynomials A for which the A·dx/F_y are a basis of the regular differentials. They are in reduced echelon
/// form, by the power of y and then of x, and the least comes first.
pub(crate) struct Differentials<E>(pub Vec<Polynomial<E>>);

/// One coefficient in the expansion of a differential at a place, as a linear form in the basis.
struct Coefficient<E> {
    /// If the abscissa has the degree 1: the value of its term.
    value: Value,
    form: Vector<E>,
}

/// The coefficients that are zero just if a differential vanishes to some order at a place, by rising value.
struct Jet<E>(Vec<Coefficient<E>>);

impl<K: Extensible> FunctionField<'_, K> {
    pub fn differentials(&self) -> Result<Arc<Differentials<K::Elem>>> {
        let (k, f) = (self.k, self.form);
        let size = |found: &Differentials<K::Elem>| found.0.iter().map(|a| size_of_val(a) + bytes(k, a)).sum();
        self.remember(Words::default(), &size, &mut || {
            if f.degree < 2 || f.width < 2 {
                return Ok(Differentials(Vec::new()));
            }
            let solutions = self.problem_of_differentials()?.system.solutions(k)?;
            Ok(Differentials(solutions.into_iter().map(|solution| solution.vector).collect()))
        })
    }

    /// The dimension of the differentials that vanish on the effective `divisor`.
    pub(super) fn index_of_speciality(&self, divisor: &Divisor<K::Elem>) -> Result<i64> {
        let (count, mut conditions) = (self.differentials()?.0.len(), Echelon::new(self.k));
        for (place, multiplicity) in divisor.iter() {
            for coefficient in &self.jet(place, multiplicity)?.0 {
                if conditions.rank() < count {
                    conditions.insert(coefficient.form.clone())?;
                }
            }
        }
        Ok((count - conditions.rank()) as i64)
    }

    /// The Weierstrass gaps at a place of degree 1. Each is 1 more than the order of a regular differential there.
    pub fn gaps(&self, place: &Place<K::Elem>) -> Result<Vec<i64>> {
        let genus = self.differentials()?.0.len() as i64;
        // At most places the gaps are the first numbers. No differential vanishes to an order past 2g − 2.
        for order in [genus, 2 * genus - 1] {
            let (mut conditions, mut gaps) = (Echelon::new(self.k), Vec::new());
            for Coefficient { value, form } in &self.jet(place, order)?.0 {
                if conditions.insert(form.clone())?.is_some() {
                    gaps.push((*value * place.ramification().into()).floor() as i64 - place.conductor() + 1);
                }
            }
            if gaps.len() as i64 == genus {
                return Ok(gaps);
            }
        }
        Err(Error::internal("a place has fewer gaps than the genus"))
    }

    fn jet(&self, place: &Place<K::Elem>, order: i64) -> Result<Arc<Jet<K::Elem>>> {
        let size = |jet: &Jet<K::Elem>| {
            size_of_val(&jet.0[..])
                + jet.0.iter().map(|coefficient| coefficient.form.bytes(self.k) as usize).sum::<usize>()
        };
        self.remember(place.words().and(order as u64), &size, &mut || self.find_jet(place, order))
    }

    fn find_jet(&self, place: &Place<K::Elem>, order: i64) -> Result<Jet<K::Elem>> {
        let (k, differentials, abscissa) = (self.k, self.differentials()?, place.abscissa());
        let (target, mut jet) = (in_digits(place, place.conductor() + order), Vec::new());
        if differentials.0.is_empty() {
            return Ok(Jet(jet));
        }
        let (width, degree, mut charges) = (self.form.width - 2, self.form.degree - 2, Vec::new());
        let near = |terms: &Polynomial<K::Elem>| Form { terms, width, degree }.over(k, abscissa, target.ceil() as i64);
        let near = differentials.0.iter().map(near).try_vec()?;
        for condition in self.conditions_at(place, Frame::Differentials, target)? {
            let prime = abscissa.finite().filter(|prime| prime.len() > 2);
            let modulus = prime.map(|prime| poly::pow(k, prime, condition.digits as u64)).transpose()?;
            let length = condition.digits as usize * abscissa.degree() as usize;
            charges.push(k.budget().hold((length * near.len() * size_of::<K::Elem>()) as u128)?);
            let mut forms = vec![vec![k.zero(); near.len()]; length];
            for (at, a) in near.iter().enumerate() {
                k.budget().checkpoint()?;
                let digits = if modulus.is_some() { degrees(&condition.form).0 + width + 1 } else { condition.digits };
                let mut value = value_of_form(k, &condition.form, a, digits)?;
                if let Some(modulus) = &modulus {
                    poly::trim(k, &mut value);
                    value = poly::rem(k, &value, modulus)?;
                }
                forms.iter_mut().zip(value).for_each(|(form, c)| form[at] = c);
            }
            for (form, power) in forms.into_iter().zip(0i128..) {
                let form = Vector::from_dense(k, form);
                jet.extend((!form.is_zero()).then_some(Coefficient { value: condition.value + power, form }));
            }
        }
        sort_by_key(&mut jet, |coefficient| coefficient.value);
        Ok(Jet(jet))
    }
}
