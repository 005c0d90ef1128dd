//! Polynomials over a field of characteristic 0, guessed from their images modulo more and more primes.
//!
//! All but a few primes give images of one shape. So those of each shape are lifted together, and nothing need say
//! which primes are the unlucky ones. A guess proves nothing: whoever asks for it verifies it.

use num_rational::BigRational;

use super::Terms;
use crate::control::{Charge, Result};
use crate::field::{Field, Rationals, Remainders, Ring, WordPrime};
use crate::poly::{Extensible, Reduction, Residues};
use crate::series::Term;

/// Each guess starts afresh, so there is one only when the primes have grown by one part in this many.
const GROWTH: usize = 8;
/// A guess holds a digit, an integer and a fraction beside each residue.
const BYTES_FOR_A_RESIDUE: u128 = 32;

/// What two images share, unless one of their primes is unlucky.
#[derive(PartialEq)]
struct Shape {
    invariants: Vec<i64>,
    /// The exponents (y, x) of the terms of each polynomial.
    supports: Vec<Vec<(i64, i64)>>,
}

/// Some polynomials over one residue field.
pub(crate) struct Local {
    shape: Shape,
    /// By polynomial and by term, the coordinates in that field.
    coefficients: Vec<Vec<Vec<u64>>>,
}

impl Local {
    /// The `invariants` are any numbers that all the lucky primes agree on.
    pub fn new<K: Extensible<Prime = WordPrime>>(
        k: &K,
        invariants: Vec<i64>,
        polynomials: &[Terms<K>],
    ) -> Result<Self> {
        let (mut supports, mut coefficients) = (Vec::new(), Vec::new());
        for f in polynomials {
            let embedded = super::embedded(k, f)?;
            supports.push(embedded.iter().map(Term::place).collect());
            coefficients.push(embedded.into_iter().map(|term| term.c).collect());
        }
        Ok(Local { shape: Shape { invariants, supports }, coefficients })
    }
}

/// Some polynomials modulo one prime.
pub(crate) struct Image {
    prime: WordPrime,
    shape: Shape,
    /// For each polynomial, the coordinates of one coefficient after another.
    residues: Vec<Vec<u64>>,
}

impl Image {
    /// From what `job` finds in each residue field of the prime. None if it finds nothing in one, or if two disagree.
    pub fn modulo(
        reduction: Reduction,
        job: &mut dyn FnMut(&Residues) -> Result<Option<Local>>,
    ) -> Result<Option<Self>> {
        let mut locals: Vec<Local> = Vec::new();
        for residues in &reduction.residues {
            match job(residues)? {
                Some(local) if locals.first().is_none_or(|first| first.shape == local.shape) => locals.push(local),
                _ => return Ok(None),
            }
        }
        let mut residues = vec![Vec::new(); locals[0].coefficients.len()];
        for (polynomial, coordinates) in residues.iter_mut().enumerate() {
            for term in 0..locals[0].coefficients[polynomial].len() {
                reduction.prime.budget().tick(term)?;
                reduction.push_coordinates(coordinates, &|field| &locals[field].coefficients[polynomial][term])?;
            }
        }
        Ok(Some(Image { prime: reduction.prime, shape: locals.swap_remove(0).shape, residues }))
    }

    pub fn invariants(&self) -> &[i64] {
        &self.shape.invariants
    }
}

/// The images that have one shape.
struct Class {
    shape: Shape,
    primes: Vec<WordPrime>,
    /// By polynomial, and then by prime.
    residues: Vec<Vec<Vec<u64>>>,
    /// The number of primes at which the next guess is made.
    next_guess: usize,
}

impl Class {
    /// Short fractions for the coordinates of one `polynomial`, if there are some.
    /// They are seen to have the residues of the first prime.
    fn fractions(&self, polynomial: usize) -> Result<Option<Vec<BigRational>>> {
        let (first, residues) = (&self.primes[0], &self.residues[polynomial]);
        let q = Rationals::new(first.context().clone());
        let remainders = Remainders::new(q.numerators(), &Vec::from_iter(&self.primes), residues)?;
        let Some(fractions) = remainders.fractions(&q)? else { return Ok(None) };
        for (at, (fraction, residue)) in fractions.iter().zip(&residues[0]).enumerate() {
            first.budget().tick(at << 4 | 15)?;
            let denominator = first.integer(fraction.denom())?;
            if denominator == 0 || first.mul(&denominator, residue)? != first.integer(fraction.numer())? {
                return Ok(None);
            }
        }
        Ok(Some(fractions))
    }
}

/// Says whether a guess for the polynomial with this index is right.
type Check<'a, E> = &'a dyn Fn(usize, &[Term<E>]) -> Result<bool>;

/// The images so far of one list of polynomials.
pub(crate) struct Lifts<E> {
    least_primes: usize,
    classes: Vec<Class>,
    /// For each class, the first polynomials, as far as they have been guessed.
    guessed: Vec<Vec<(Vec<Term<E>>, Charge)>>,
    charges: Vec<Charge>,
}

impl<E> Lifts<E> {
    /// It makes no guess from fewer than `least_primes`.
    pub fn new(least_primes: usize) -> Self {
        Lifts { least_primes, classes: Vec::new(), guessed: Vec::new(), charges: Vec::new() }
    }

    /// Takes one more image. Returns polynomials with short coefficients that have all the images of its shape, if
    /// there are some.
    pub fn add<K: Field<Elem = E>>(&mut self, k: &K, image: Image) -> Result<Option<Vec<Terms<K>>>> {
        // A short fraction may be an accident that this prime contradicts.
        self.guessed.iter_mut().for_each(Vec::clear);
        self.add_checking(k, image, &|_, _| Ok(true))
    }

    /// The same, where each polynomial must pass a `check`. One that has passed is not looked at again.
    pub fn add_checking<K: Field<Elem = E>>(
        &mut self,
        k: &K,
        image: Image,
        check: Check<E>,
    ) -> Result<Option<Vec<Terms<K>>>> {
        let at = self.file(image)?;
        let (class, guessed) = (&mut self.classes[at], &mut self.guessed[at]);
        if class.primes.len() < class.next_guess {
            return Ok(None);
        }
        class.next_guess = class.primes.len() + class.primes.len() / GROWTH;
        for (index, support) in class.shape.supports.iter().enumerate().skip(guessed.len()) {
            let Some(fractions) = class.fractions(index)? else { return Ok(None) };
            let mut terms = k.budget().vector(support.len())?;
            for (&(y, x), coordinates) in support.iter().zip(fractions.chunks(k.prime_degree())) {
                k.budget().tick(terms.len())?;
                terms.push(Term { y, x, c: k.unflatten(coordinates)? });
            }
            if !check(index, &terms)? {
                return Ok(None);
            }
            let charge = k.budget().hold(super::bytes(k, &terms) as u128)?;
            guessed.push((terms, charge));
        }
        Ok(Some(guessed.drain(..).map(|(terms, _)| terms).collect()))
    }

    /// Puts `image` with the others of its shape, and returns the index of their class.
    fn file(&mut self, Image { prime, shape, residues }: Image) -> Result<usize> {
        let words: usize = residues.iter().map(Vec::len).sum();
        self.charges.push(prime.budget().hold(BYTES_FOR_A_RESIDUE * words as u128)?);
        let at = self.classes.iter().position(|class| class.shape == shape).unwrap_or(self.classes.len());
        if at == self.classes.len() {
            let residues = vec![Vec::new(); residues.len()];
            self.classes.push(Class { shape, primes: Vec::new(), residues, next_guess: self.least_primes });
            self.guessed.push(Vec::new());
        }
        let class = &mut self.classes[at];
        class.residues.iter_mut().zip(residues).for_each(|(earlier, residues)| earlier.push(residues));
        class.primes.push(prime);
        Ok(at)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::field::tests::{random_integer, rationals, rng};
    use crate::plane::integral::Integral;
    use crate::poly;

    #[test]
    fn primes_that_lose_a_term_or_change_an_invariant_do_no_harm() -> Result<()> {
        let (q, rng) = (rationals(), &mut rng(1));
        let second = BigInt::from(poly::reductions(&q)?.nth(1).unwrap()?.prime.modulus());
        let term = |y, x, c: BigInt| Term { y, x, c: BigRational::new(c, 7.into()) };
        let short = vec![term(0, 0, second), term(2, 1, 3.into())];
        let long = vec![term(0, 5, random_integer(rng, 9) | BigInt::from(1)), term(1, 0, 1.into())];
        let (wanted, mut lifts) = ([short, long], Lifts::new(1));
        for (at, reduction) in poly::reductions(&q)?.take(80).enumerate() {
            let image = Image::modulo(reduction?, &mut |residues| {
                let k = residues.field.base();
                let reduced =
                    |f: &Terms<Rationals>| Ok(Integral::with_scale(&q, f)?.unscaled_image(k, residues)?.unwrap());
                let mut images = wanted.iter().map(reduced).collect::<Result<Vec<_>>>()?;
                let is_unlucky = at % 5 == 0;
                if is_unlucky {
                    images[1][0].c = k.inv(&images[1][0].c)?;
                }
                Local::new(k, vec![is_unlucky.into()], &images).map(Some)
            })?;
            if let Some(found) = lifts.add(&q, image.unwrap())? {
                let written = |all: &[Terms<Rationals>]| {
                    Vec::from_iter(all.iter().flatten().map(|term| (term.place(), term.c.clone())))
                };
                assert_eq!(written(&found), written(&wanted));
                return Ok(());
            }
        }
        panic!("80 primes have given no guess");
    }
}
