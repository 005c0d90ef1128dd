//! Linear conditions on a vector b of polynomials in x. A vector or a linear form is a polynomial in x and y, whose
//! row j is its entry j. `P` is the type of those polynomials.

use crate::control::{Result, TryVec};
use crate::field::Ring;
use crate::series::{Term, rows, rows_in};

/// What the entries of a vector are the coefficients of, where F = a_d·y^d + … + a₀.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::function) enum Frame {
    /// 1, E₁, …, E_(d−1), with Eⱼ = a_d·yʲ + … + a_(d−j): the functions that are regular on the plane curve.
    Functions,
    /// 1, y, …, y^(d−2), each times dx/F_y: the differentials that are regular on the plane curve and have the trace 0.
    Differentials,
}

/// The numbers of a system.
#[derive(Clone, Copy)]
pub(in crate::function) struct Shape {
    pub frame: Frame,
    /// The number of entries.
    pub rank: usize,
    /// The degree of a vector is at least that of each entry, with this taken from that of entry 0.
    pub slack: i64,
    /// The greatest degree of a solution.
    pub bound: i64,
    /// What the Riemann–Roch theorem gives for the sum of `bound` + 1 − deg bᵢ over a reduced basis.
    pub euler_characteristic: i64,
}

/// The condition that b₀/a_d, b₁, …, b_(d−1), read backwards, follow the linear recurrence of the monic `polynomial` H,
/// modulo a monic polynomial in x. Modulo that, H divides F, and the condition says that F/H divides Σ bⱼEⱼ.
pub(in crate::function) struct Recurrence<P> {
    pub polynomial: P,
    pub modulus: P,
}

/// The condition that the monic `modulus` divides the value of `form`.
pub(in crate::function) struct Congruence<P> {
    pub form: P,
    pub modulus: P,
}

/// The condition that the value of `form` vanishes to so many `digits`, when the vector is written in a chart.
pub(in crate::function) struct Vanishing<P> {
    pub form: P,
    pub digits: i64,
}

/// The conditions in the chart of a finite abscissa of degree 1.
pub(in crate::function) struct AtRoot<P> {
    pub abscissa: P,
    pub conditions: Vec<Vanishing<P>>,
}

pub(in crate::function) struct System<P> {
    pub shape: Shape,
    /// a_d.
    pub lead: P,
    /// Their moduli are coprime.
    pub recurrences: Vec<Recurrence<P>>,
    pub congruences: Vec<Congruence<P>>,
    pub at_roots: Vec<AtRoot<P>>,
    /// Here a vector is written in 1/x, as a form of its degree.
    pub at_infinity: Vec<Vanishing<P>>,
}

impl<P> System<P> {
    /// The same conditions, with each polynomial converted.
    pub fn map<Q>(&self, convert: &mut dyn FnMut(&P) -> Result<Q>) -> Result<System<Q>> {
        let mut mapped = System::new(self.shape, convert(&self.lead)?);
        for Recurrence { polynomial, modulus } in &self.recurrences {
            mapped.recurrences.push(Recurrence { polynomial: convert(polynomial)?, modulus: convert(modulus)? });
        }
        for Congruence { form, modulus } in &self.congruences {
            mapped.congruences.push(Congruence { form: convert(form)?, modulus: convert(modulus)? });
        }
        for AtRoot { abscissa, conditions } in &self.at_roots {
            mapped.at_roots.push(AtRoot { abscissa: convert(abscissa)?, conditions: map_all(conditions, convert)? });
        }
        mapped.at_infinity = map_all(&self.at_infinity, convert)?;
        Ok(mapped)
    }

    /// One with no condition.
    pub fn new(shape: Shape, lead: P) -> Self {
        let (recurrences, congruences) = (Vec::new(), Vec::new());
        System { shape, lead, recurrences, congruences, at_roots: Vec::new(), at_infinity: Vec::new() }
    }
}

fn map_all<P, Q>(conditions: &[Vanishing<P>], convert: &mut dyn FnMut(&P) -> Result<Q>) -> Result<Vec<Vanishing<Q>>> {
    conditions
        .iter()
        .map(|Vanishing { form, digits }| Ok(Vanishing { form: convert(form)?, digits: *digits }))
        .try_vec()
}

/// The first `digits` coefficients of the value of `form` at `vector`. Cost: the pairs of terms that count.
pub(in crate::function) fn value_of_form<R: Ring>(
    ring: &R,
    form: &[Term<R::Elem>],
    vector: &[Term<R::Elem>],
    digits: i64,
) -> Result<Vec<R::Elem>> {
    let mut value = ring.budget().filled(digits as usize, ring.zero())?;
    for entry in rows(vector) {
        let coefficients = rows_in(form, entry[0].y..entry[0].y + 1);
        for (at, a) in entry.iter().take_while(|a| a.x < digits).enumerate() {
            ring.budget().tick(if coefficients.len() >= 1 << 8 { usize::MAX } else { at << 8 | 0xff })?;
            for b in coefficients.iter().take_while(|b| a.x + b.x < digits) {
                ring.add_product(&mut value[(a.x + b.x) as usize], &a.c, &b.c)?;
            }
        }
    }
    Ok(value)
}
