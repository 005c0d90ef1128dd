//! The conditions that a divisor puts on the numerator of a function, and that regularity puts on a differential.

use std::collections::BTreeMap;

use super::coordinates::{Condition, in_digits};
use super::system::{AtRoot, Congruence, Frame, Recurrence, Shape, System, Vanishing};
use crate::control::{Charge, Result, TryVec, parallel};
use crate::curve::basis::in_x;
use crate::field::Field;
use crate::function::chart;
use crate::function::point::Words;
use crate::function::singular::Nodes;
use crate::function::{Divisor, FunctionField, Place, Polynomial, bytes};
use crate::local::Abscissa;
use crate::plane;
use crate::poly::{self, Extensible};
use crate::series::{Series, Value, Window, rows_in};

/// A system for the numerators of some functions over one `denominator`.
pub(in crate::function) struct Problem<E> {
    pub system: System<Polynomial<E>>,
    pub denominator: Vec<E>,
    charges: Vec<Charge>,
}

/// Places by their abscissae.
type Fibres<E> = BTreeMap<Words, Vec<Place<E>>>;

impl<K: Extensible> FunctionField<'_, K> {
    /// The problem whose solutions are the A for which A·dx/F_y is regular: they vanish on the conductor.
    pub(in crate::function) fn problem_of_differentials(&self) -> Result<Problem<K::Elem>> {
        let (k, singular, rank) = (self.k, self.singular()?, self.form.degree as usize - 1);
        // The differentials of the line, which the trace leaves out, have the Euler characteristic −1.
        let (bound, euler_characteristic) = (self.form.width - 2, 1 - self.euler_characteristic()?);
        let mut problem =
            self.problem(Shape { frame: Frame::Differentials, rank, slack: 0, bound, euler_characteristic })?;
        for nodes in &singular.nodes {
            for congruence in vanishing_at(k, nodes, rank)? {
                problem.charges.push(k.budget().hold(bytes(k, &congruence.form) as u128)?);
                problem.system.congruences.push(congruence);
            }
        }
        for places in self.by_abscissa(&singular.places)?.into_values() {
            self.require(&mut problem, &places, &|place| in_digits(place, place.conductor()))?;
        }
        Ok(problem)
    }

    /// The problem whose solutions are the numerators of L(`divisor`).
    pub(in crate::function) fn problem_of(&self, divisor: &Divisor<K::Elem>) -> Result<Problem<K::Elem>> {
        let (k, singular, f) = (self.k, self.singular()?, self.form);
        let euler_characteristic = divisor.degree()? + self.euler_characteristic()?;
        let shape =
            Shape { frame: Frame::Functions, rank: f.degree as usize, slack: f.width, bound: 0, euler_characteristic };
        let mut problem = self.problem(shape)?;
        let support = divisor.iter().map(|(place, _)| place.clone());
        let mut fibres = self.by_abscissa(&Vec::from_iter(support.chain(singular.places.iter().cloned())))?;
        for nodes in &singular.nodes {
            self.allow_nodes(&mut problem, nodes, &mut fibres)?;
        }
        let (count, mut at_infinity) = (fibres.len() as u64, 0);
        for (at, places) in fibres.into_values().enumerate() {
            k.budget().stage("conditions", at as u64, count);
            let is_infinity = *places[0].abscissa() == Abscissa::Infinity;
            let pole = self.allow_poles(&mut problem, places, divisor)?;
            at_infinity = if is_infinity { pole } else { at_infinity };
        }
        problem.system.shape.bound = problem.denominator.len() as i64 - 1 + at_infinity - f.width;
        Ok(problem)
    }

    fn problem(&self, shape: Shape) -> Result<Problem<K::Elem>> {
        let (k, f) = (self.k, self.form);
        let lead = plane::moved(k, rows_in(f.terms, f.degree..f.degree + 1), &|x, _| (x, 0))?;
        Ok(Problem { system: System::new(shape, lead), denominator: vec![k.one()], charges: Vec::new() })
    }

    fn by_abscissa(&self, places: &[Place<K::Elem>]) -> Result<Fibres<K::Elem>> {
        let mut fibres = Fibres::new();
        for place in places {
            self.k.budget().checkpoint()?;
            add_new(fibres.entry(Words::of_abscissa(self.k, place.abscissa())?).or_default(), place.clone());
        }
        Ok(fibres)
    }

    /// Allows the one integral element that each of the `nodes` adds. One that is in the `fibres` joins their places.
    fn allow_nodes(
        &self,
        problem: &mut Problem<K::Elem>,
        nodes: &Nodes<K::Elem>,
        fibres: &mut Fibres<K::Elem>,
    ) -> Result<()> {
        let (k, mut abscissae) = (self.k, nodes.abscissae.clone());
        for places in fibres.values_mut() {
            let abscissa = places[0].abscissa().clone();
            let Some(modulus) = abscissa.finite() else { continue };
            if let Some(others) = poly::exact_quotient(k, &abscissae, modulus)? {
                abscissae = others;
                self.singular_places_above(&abscissa)?.into_iter().for_each(|place| add_new(places, place));
            }
        }
        if abscissae.len() > 1 {
            let modulus = plane::sparse(k, abscissae.clone(), i64::MAX)?;
            problem.system.recurrences.push(Recurrence { polynomial: nodes.ordinates.clone(), modulus });
            problem.denominator = poly::mul(k, &problem.denominator, &abscissae)?;
        }
        Ok(())
    }

    /// Adds the conditions over one abscissa, whose `places` are those that are singular or in the `divisor`.
    /// Returns the power of the abscissa that makes each function of L(D) regular on the plane curve there.
    fn allow_poles(
        &self,
        problem: &mut Problem<K::Elem>,
        mut places: Vec<Place<K::Elem>>,
        divisor: &Divisor<K::Elem>,
    ) -> Result<i64> {
        let (k, abscissa) = (self.k, &places[0].abscissa().clone());
        let share: i64 = places.iter().map(Place::local_degree).sum();
        let needed = |place: &Place<_>| in_digits(place, place.conductor() + divisor.multiplicity(place)).ceil() as i64;
        let mut pole = places.iter().map(needed).max().unwrap_or(0);
        if share < self.form.degree || abscissa.finite().is_some() {
            pole = pole.max(0);
        }
        let target = |place: &Place<_>| in_digits(place, -divisor.multiplicity(place)) + i128::from(pole);
        if let Some(modulus) = abscissa.finite() {
            self.admit_digits(pole as u128 * modulus.len() as u128, self.form.degree)?;
            let power = poly::pow(k, modulus, pole as u64)?;
            problem.denominator = poly::mul(k, &problem.denominator, &power)?;
            // If few roots have poles, the numerators that vanish at all the others are known without any reduction.
            if pole > 0 && 2 * share <= self.form.degree && !places.iter().any(|place| place.point().has_infinite_y()) {
                let (polynomial, modulus) =
                    (self.product_of_factors(&places, pole)?, plane::sparse(k, power, i64::MAX)?);
                problem.system.recurrences.push(Recurrence { polynomial, modulus });
                return self.require(problem, &places, &target).map(|()| pole);
            }
        }
        if pole > 0 && share < self.form.degree {
            self.places_at_infinite_y(abscissa)?.into_iter().for_each(|place| add_new(&mut places, place));
            let taken: Vec<_> = places.iter().map(Place::point).collect();
            self.add(problem, abscissa, self.conditions_elsewhere(abscissa, &taken, pole)?)?;
        }
        self.require(problem, &places, &target).map(|()| pole)
    }

    /// The product of the factors of these `places` of one finite abscissa, modulo so many `digits`, in x and y.
    fn product_of_factors(&self, places: &[Place<K::Elem>], digits: i64) -> Result<Polynomial<K::Elem>> {
        let (k, completion) = (self.k, self.completion(&places[0], digits)?);
        let mut product = in_x::one(k);
        for place in places {
            product = completion.cut(product.times(k, &self.local_factor(place, digits)?, &Window::ALL)?)?;
        }
        chart::in_x(k, places[0].abscissa(), &product.to_terms(k)?)
    }

    /// Adds the conditions that the value at each of these `places` of one abscissa is at least its `target`.
    fn require(
        &self,
        problem: &mut Problem<K::Elem>,
        places: &[Place<K::Elem>],
        target: &(dyn Fn(&Place<K::Elem>) -> Value + Sync),
    ) -> Result<()> {
        let frame = problem.system.shape.frame;
        let job = |at: usize| self.conditions_at(&places[at], frame, target(&places[at]));
        let all = parallel::map(self.k.budget(), places.len(), &job)?;
        self.add(problem, places[0].abscissa(), all.into_iter().flatten().collect())
    }

    fn add(
        &self,
        problem: &mut Problem<K::Elem>,
        abscissa: &Abscissa<K::Elem>,
        all: Vec<Condition<K::Elem>>,
    ) -> Result<()> {
        let (k, system) = (self.k, &mut problem.system);
        problem.charges.push(k.budget().hold(all.iter().map(|condition| bytes(k, &condition.form) as u128).sum())?);
        let all = all.into_iter().map(|Condition { form, digits, .. }| Vanishing { form, digits });
        match abscissa.finite() {
            None => system.at_infinity.extend(all),
            Some(_) if all.len() == 0 => {}
            Some(linear @ [_, _]) => {
                system
                    .at_roots
                    .push(AtRoot { abscissa: plane::sparse(k, linear.to_vec(), 2)?, conditions: all.collect() });
            }
            Some(prime) => {
                for Vanishing { form, digits } in all {
                    let modulus = plane::sparse(k, poly::pow(k, prime, digits as u64)?, i64::MAX)?;
                    system.congruences.push(Congruence { form, modulus });
                }
            }
        }
        Ok(())
    }
}

/// The conditions for a polynomial with `rank` rows to vanish at the `nodes`. A linear form kills the multiples of
/// their polynomial in y just if its entries follow the recurrence of that, and the shifts of one such sequence span all.
fn vanishing_at<K: Field>(k: &K, nodes: &Nodes<K::Elem>, rank: usize) -> Result<Vec<Congruence<Polynomial<K::Elem>>>> {
    let (modulus, order) = (in_x::from_dense(k, nodes.abscissae.clone())?, nodes.in_each_fibre() as usize);
    let row = |y: i64| Ok(Series::from_rows(k, &[rows_in(&nodes.ordinates, y..y + 1)])?.shifted(0, -y));
    let coefficients = (0..order as i64).map(row).try_vec()?;
    let mut sequence = Vec::from_iter((1..order).map(|_| Series::zero(k)).chain([in_x::one(k)]));
    while sequence.len() < rank + order - 1 {
        let mut next = Series::zero(k);
        for (coefficient, term) in coefficients.iter().zip(&sequence[sequence.len() - order..]) {
            next = next.minus(k, coefficient.times(k, term, &Window::ALL)?)?;
        }
        sequence.push(in_x::rem(k, next, &modulus)?);
    }
    let congruence = |shift: usize| {
        let entries = sequence[shift..][..rank].iter().zip(0..).map(|(entry, y)| Ok(entry.copy(k)?.shifted(0, y)));
        let form = Series::sum(k, entries.try_vec()?)?.to_terms(k)?;
        Ok(Congruence { form, modulus: modulus.to_terms(k)? })
    };
    (0..order).map(congruence).try_vec()
}

fn add_new<E>(places: &mut Vec<Place<E>>, place: Place<E>) {
    if !places.contains(&place) {
        places.push(place);
    }
}
