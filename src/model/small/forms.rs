//! A change of coordinates that makes some binary or ternary forms short.
//!
//! Let F(x) = G(M·x) for a short G. Modulo a prime that divides det M, F is a cone: some derivative of it vanishes. So
//! the derivatives show which sublattices to try, and nothing large need be factored. Over the reals, the forms are
//! smallest where their derivatives are nearly orthogonal. Last, small changes are tried on the length of the text.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::change::{Change, Triple, nearest};
use super::pieces::pieces;
use crate::control::{Result, TryVec};
use crate::field::{Field, Integers, Rationals, Ring};
use crate::plane::total_degree;
use crate::series::Term;

/// At the primes up to the degree, derivatives may vanish for other reasons, so every sublattice of prime index is tried.
/// The degree is first brought between these bounds.
const SMALL_PRIMES: [usize; 2] = [7, 31];
/// Forms of a higher degree stay as they are: nobody reads them, and each change costs the square of the degree.
const HIGHEST_DEGREE: usize = 200;

/// `form[j][i]` is the coefficient of uⁱvʲ, when the third variable is 1. A binary form has one row.
type Form = Vec<Vec<BigInt>>;

/// Forms of one degree, with no common factor, which are multiples of the given ones in a new `basis`.
#[derive(Clone)]
pub(in crate::model) struct Forms {
    z: Integers,
    /// The variables that they have.
    axes: &'static [usize],
    degree: usize,
    forms: Vec<Form>,
    basis: Change,
}

impl Forms {
    /// Polynomials in u, as forms of this `degree`.
    pub fn binary<K: Field>(k: &K, polynomials: &[Vec<Term<K::Elem>>], degree: i64) -> Result<Self> {
        Forms::new(k, &Vec::from_iter(polynomials.iter().map(Vec::as_slice)), &[0, 2], degree as usize)
    }

    /// A polynomial in u and v.
    pub fn ternary<K: Field>(k: &K, polynomial: &[Term<K::Elem>]) -> Result<Self> {
        Forms::new(k, &[polynomial], &[0, 1, 2], total_degree(polynomial) as usize)
    }

    /// Over a number field, each coordinate over Q gives a form.
    fn new<K: Field>(k: &K, polynomials: &[&[Term<K::Elem>]], axes: &'static [usize], degree: usize) -> Result<Self> {
        let (q, mut places, mut fractions) = (Rationals::new(k.context().clone()), Vec::new(), Vec::new());
        for (at, polynomial) in polynomials.iter().enumerate() {
            for term in *polynomial {
                let coordinates = k.flatten(&term.c)?;
                places.extend((0..coordinates.len()).map(|index| (index * polynomials.len() + at, term.y, term.x)));
                fractions.extend(coordinates);
            }
        }
        let mut forms = Forms { z: q.numerators().clone(), axes, degree, forms: Vec::new(), basis: Change::identity() };
        forms.forms = vec![forms.zero(degree); places.iter().map(|place| place.0 + 1).max().unwrap_or(0)];
        for ((form, j, i), c) in places.into_iter().zip(q.clear_denominators(&fractions)?.0) {
            forms.forms[form][j as usize][i as usize] = c;
        }
        forms.remove_content()?;
        Ok(forms)
    }

    fn zero(&self, degree: usize) -> Form {
        let rows = if self.axes.len() == 3 { degree + 1 } else { 1 };
        (0..rows).map(|j| vec![BigInt::ZERO; degree + 1 - j]).collect()
    }

    fn coefficients(&self) -> impl Iterator<Item = &BigInt> {
        self.forms.iter().flatten().flatten()
    }

    fn remove_content(&mut self) -> Result<BigInt> {
        let common = self
            .coefficients()
            .try_fold(BigInt::ZERO, |common, c| if common.is_one() { Ok(common) } else { self.z.gcd(&common, c) })?;
        self.forms.iter_mut().flatten().flatten().filter(|_| !common.is_one()).for_each(|c| *c /= &common);
        Ok(common)
    }

    /// `form` times a `linear` one.
    fn times(&self, form: &Form, linear: &Triple) -> Result<Form> {
        let mut product = self.zero(form[0].len());
        self.z.budget().checkpoint()?;
        for (factor, (di, dj)) in linear.iter().zip([(1, 0), (0, 1), (0, 0)]).filter(|(factor, _)| !factor.is_zero()) {
            for (row, sums) in form.iter().zip(&mut product[dj..]) {
                self.z.add_multiple(&mut sums[di..], factor, row)?;
            }
        }
        Ok(product)
    }

    /// The forms after `change`, by Horner's rule, and the common factor that they have lost.
    fn changed(&self, change: &Change) -> Result<(Forms, BigInt)> {
        let ([u, v, one], degree) = ([0, 1, 2].map(|axis| change.old_form(axis)), self.degree);
        let mut powers = vec![vec![vec![BigInt::one()]]];
        for exponent in 0..degree {
            powers.push(self.times(&powers[exponent], &one)?);
        }
        let add = |sum: &mut Form, factor: &BigInt, form: &Form| {
            sum.iter_mut().zip(form).try_for_each(|(sums, row)| self.z.add_multiple(sums, factor, row))
        };
        let mut changed = Forms { z: self.z.clone(), forms: Vec::new(), basis: self.basis.then(change), ..*self };
        for form in &self.forms {
            let mut total = None;
            for row in form.iter().rev() {
                let mut of_row = vec![vec![row[row.len() - 1].clone()]];
                for (c, power) in row.iter().rev().zip(&powers).skip(1) {
                    of_row = self.times(&of_row, &u)?;
                    add(&mut of_row, c, power)?;
                }
                total.iter().try_for_each(|total| add(&mut of_row, &BigInt::one(), &self.times(total, &v)?))?;
                total = Some(of_row);
            }
            changed.forms.extend(total);
        }
        let common = changed.remove_content()?;
        Ok((changed, common))
    }

    /// For each monomial of one degree less, its coefficients in the three derivatives of each form.
    fn gradients(&self) -> Vec<Triple> {
        let gradient = |form: &Form, j: usize, i: usize| {
            let along_v = form.get(j + 1).map_or(BigInt::ZERO, |row| &row[i] * (j + 1));
            [&form[j][i + 1] * (i + 1), along_v, &form[j][i] * (self.degree - i - j)]
        };
        let places = || {
            self.zero(self.degree - 1).into_iter().enumerate().flat_map(|(j, row)| (0..row.len()).map(move |i| (j, i)))
        };
        self.forms.iter().flat_map(|form| places().map(move |(j, i)| gradient(form, j, i))).collect()
    }

    /// The Hessian of the first binary form. It is a cone also where all roots but one coincide.
    fn hessian(&self) -> Result<Forms> {
        let derivatives = |form: &Form, degree: usize| {
            let gradients = Forms { degree, forms: vec![form.clone()], ..self.clone() }.gradients();
            [0, 2].map(|axis| vec![Vec::from_iter(gradients.iter().map(|gradient| gradient[axis].clone()))])
        };
        let [[uu, mixed], [_, last]] =
            derivatives(&self.forms[0], self.degree).map(|form| derivatives(&form, self.degree - 1));
        let degree = 2 * self.degree - 4;
        let mut hessian = Forms { degree, forms: vec![self.zero(degree)], ..self.clone() };
        for at in 0..self.degree - 1 {
            self.z.add_multiple(&mut hessian.forms[0][0][at..], &uu[0][at], &last[0])?;
            self.z.add_multiple(&mut hessian.forms[0][0][at..], &-&mixed[0][at], &mixed[0])?;
        }
        Ok(hessian)
    }

    /// The change to coordinates in which the forms are short.
    pub fn shortened(mut self) -> Result<Change> {
        if self.degree <= HIGHEST_DEGREE {
            self.balance()?;
            while self.minimise(false)? || self.forms.len() == 1 && self.axes.len() == 2 && self.minimise(true)? {
                self.balance()?;
            }
            self.polish()?;
        }
        self.basis.primitive(&self.z, self.axes)
    }

    /// Tries the sublattices that the derivatives of the forms suggest, or those of their Hessian.
    /// Returns whether the invariants of the forms have become smaller.
    fn minimise(&mut self, by_hessian: bool) -> Result<bool> {
        let gradients = |forms: &Forms| {
            let mut source = if by_hessian { forms.hessian()? } else { forms.clone() };
            let is_zero = source.coefficients().all(Zero::is_zero);
            Ok::<_, crate::Error>(if is_zero {
                Vec::new()
            } else {
                source.remove_content().map(|_| source.gradients())?
            })
        };
        let (z, index, mut is_smaller) = (self.z.clone(), self.index(&gradients(self)?)?, false);
        let mut moduli = pieces(&z, &[&index], &[])?;
        while let Some(modulus) = moduli.pop() {
            let changes = match u8::try_from(&modulus) {
                Ok(prime) if usize::from(prime) <= self.degree.clamp(SMALL_PRIMES[0], SMALL_PRIMES[1]) => {
                    self.sublattices(prime)?
                }
                _ => vec![Change::kernel(&z, &gradients(self)?, self.axes, &modulus)?],
            };
            for change in changes {
                let (changed, common) = self.changed(&change)?;
                let determinant = change.determinant().abs();
                if z.pow(&common, self.axes.len() as u64)? > z.pow(&determinant, self.degree as u64)? {
                    (*self, is_smaller) = (changed, true);
                    self.balance()?;
                    moduli.push(modulus);
                    break;
                }
                // A composite modulus may fail for some of its primes alone.
                let parts =
                    if modulus.bits() > 64 { pieces(&z, &[&modulus], &[common, determinant])? } else { Vec::new() };
                moduli.extend(if parts.len() > 1 { parts } else { Vec::new() });
            }
        }
        Ok(is_smaller)
    }

    /// The index of the lattice that the `gradients` span; 0 if they span less than the whole space.
    fn index(&self, gradients: &[Triple]) -> Result<BigInt> {
        let (mut rest, mut index) = (gradients.to_vec(), BigInt::one());
        for &axis in self.axes {
            let mut pivot = Triple::default();
            for vector in &mut rest {
                while !vector[axis].is_zero() {
                    self.z.budget().checkpoint()?;
                    let quotient = nearest(&pivot[axis], &vector[axis]);
                    pivot.iter_mut().zip(&*vector).for_each(|(c, other)| *c -= other * &quotient);
                    std::mem::swap(&mut pivot, vector);
                }
            }
            index *= &pivot[axis];
        }
        Ok(index.abs())
    }

    /// The lattices between Zⁿ and `prime`·Zⁿ.
    fn sublattices(&self, prime: u8) -> Result<Vec<Change>> {
        let (p, modulus, mut changes) = (u32::from(prime), BigInt::from(prime), Vec::new());
        for code in 1..p.pow(self.axes.len() as u32) {
            let digits = [code % p, code / p / p, code / p % p];
            if digits.iter().find(|&&digit| digit != 0) != Some(&1) {
                continue;
            }
            let form: Triple = digits.map(BigInt::from);
            changes.push(Change::kernel(&self.z, std::slice::from_ref(&form), self.axes, &modulus)?);
            if self.axes.len() == 3 {
                changes.push(Change::kernel(&self.z, &Change::identity().lines_through(&form), self.axes, &modulus)?);
            }
        }
        Ok(changes)
    }

    /// All the ordered pairs of axes.
    fn pairs(&self) -> Vec<(usize, usize)> {
        self.axes
            .iter()
            .flat_map(|&to| self.axes.iter().filter(move |&&from| from != to).map(move |&from| (to, from)))
            .collect()
    }

    /// Shears the forms while that makes their derivatives more nearly orthogonal, and their coefficients smaller.
    fn balance(&mut self) -> Result<()> {
        let norm = |forms: &Forms| forms.z.dot(forms.coefficients().map(|c| (c, c)));
        'improved: loop {
            let (gradients, before) = (self.gradients(), norm(self)?);
            let product =
                |a: usize, b: usize| self.z.dot(gradients.iter().map(|gradient| (&gradient[a], &gradient[b])));
            for (to, from) in self.pairs() {
                let length = product(from, from)?;
                let times = if length.is_zero() { length } else { -nearest(&product(to, from)?, &length) };
                if times.is_zero() {
                    continue;
                }
                let (changed, _) = self.changed(&Change::identity().add(to, times, from))?;
                if norm(&changed)? < before {
                    *self = changed;
                    continue 'improved;
                }
            }
            return Ok(());
        }
    }

    /// Roughly the length of the forms as text, in tenths of a character. The lowest powers break ties.
    fn length(&self) -> u64 {
        let of_power = |exponent: usize| [0, 20, 40][exponent.min(2)] + u64::from(exponent > 0);
        let starts_with_minus =
            |form: &Form| form.iter().flatten().rfind(|c| !c.is_zero()).is_some_and(Signed::is_negative);
        let minus_signs = self.forms.iter().filter(|form| starts_with_minus(form)).count();
        let mut length = 10 * minus_signs.min(self.forms.len() - minus_signs) as u64;
        for (form, at) in self.forms.iter().zip(1..) {
            for (j, row) in form.iter().enumerate() {
                for (i, c) in row.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                    let of_number = if c.magnitude().is_one() { 0 } else { 10 + 3 * c.bits() };
                    length += 30
                        + of_number
                        + of_power(i)
                        + of_power(j)
                        + if at == self.forms.len() { (i + j) as u64 } else { 0 };
                }
            }
        }
        length
    }

    /// Makes the best of some small changes, while one shortens the text.
    fn polish(&mut self) -> Result<()> {
        let mut changes = Vec::new();
        for (to, from) in self.pairs() {
            changes.extend([-1, 1].map(|times| Change::identity().add(to, times, from)));
            changes.extend([-1, 1].map(|times| Change::identity().add(to, 1, to).add(to, times, from)));
            changes.extend((to < from).then(|| Change::identity().swap(to, from)));
        }
        changes
            .extend(self.axes.iter().flat_map(|&axis| [-2, 1, 2].map(|more| Change::identity().add(axis, more, axis))));
        loop {
            let candidates = changes.iter().map(|change| Ok(self.changed(change)?.0)).try_vec()?;
            match candidates.into_iter().min_by_key(Forms::length) {
                Some(best) if best.length() < self.length() => *self = best,
                _ => return Ok(()),
            }
        }
    }
}
