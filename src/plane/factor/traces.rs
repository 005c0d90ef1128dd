//! The components of an irreducible curve in characteristic 0, from symmetric functions of those modulo primes.
//!
//! Let w be a combination of the coefficients of a component G that differs on all conjugates, and m its minimal
//! polynomial. Then m and m′(w)·G are sums over all components, so no component need be recognised from one prime to
//! the next. Their coefficients are also far shorter than those of G in powers of w.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::absolute::Component;
use super::are_associates;
use super::constants::{self, Orbit, from_traces};
use super::fibre::is_squarefree;
use super::finite::simple_fibre;
use super::modular::faithful_image;
use crate::control::{Error, Result, TryVec};
use crate::field::{Field, Ring, WordPrime};
use crate::plane::integral::{Integral, in_residue_field};
use crate::plane::lifts::{Image, Lifts, Local};
use crate::plane::{self, Terms, embedded};
use crate::poly::{self, Extensible, Factoring, Residues};
use crate::series::{Term, collect_terms};

/// The combination w: the exponents (y, x) of terms, each with its weight.
type Weights = Vec<((i64, i64), i64)>;

/// What is kept from prime to prime.
struct Search {
    /// The least number of components that an image has had. F has no more.
    count: usize,
    weights: Weights,
}

/// One component of the irreducible `f`, unless that is the only one. Its degree in y is 2 or more.
pub(super) fn component<K: Extensible>(k: &K, f: &[Term<K::Elem>], name: &str) -> Result<Option<Component<K>>> {
    let integral = Integral::new(k, f)?;
    let (mut search, mut lifts) = (Search { count: usize::MAX, weights: Vec::new() }, Lifts::new(1));
    for (at, reduction) in poly::reductions(k)?.enumerate() {
        k.budget().stage("components", at as u64, 0);
        let image = Image::modulo(reduction?, &mut |residues| {
            in_residue_field!(residues, |k| search.image(k, residues, &integral))
        })?;
        if search.count == 1 {
            return Ok(None);
        }
        if let Some(image) = image
            && let Some(candidates) = lifts.add(k, image)?
            && let Some(found) = verified(k, f, &candidates, name)?
        {
            return Ok(Some(found));
        }
    }
    Err(Error::internal("every prime is bad"))
}

impl Search {
    /// The images of m, and then of the coefficient of each power of w in m′(w)·G, and in m′(w)·F/G. None if the
    /// residue field is plainly unlucky, or if it shows that F has one component.
    fn image<K: Extensible<Prime = WordPrime>>(
        &mut self,
        k: &K,
        residues: &Residues,
        f: &Integral,
    ) -> Result<Option<Local>> {
        let Some(f) = faithful_image(k, residues, f)?.filter(|f| f[0].y == 0) else { return Ok(None) };
        let Some(fibre) = simple_fibre(k, &f)? else { return Ok(None) };
        let orbits = constants::orbits(k, &f, &fibre)?;
        let count = orbits.iter().map(|orbit| orbit.modulus.len() - 1).sum::<usize>().max(1);
        if count < self.count {
            *self = Search { count, weights: Vec::new() };
        }
        if count == 1 || count > self.count {
            return Ok(None);
        }
        if self.weights.is_empty() {
            self.weights = separating_weights(k, &orbits, count)?;
        }
        let forms = TraceForms::new(k, &orbits, &self.weights, count)?;
        let mut list = vec![plane::sparse(k, forms.minimal.clone(), i64::MAX)?];
        for side in 0..2 {
            list.extend(forms.symmetrised(k, &orbits, side)?);
        }
        Local::new(k, Vec::new(), &list).map(Some)
    }
}

/// A single coefficient that tells the components apart, which keeps w simple; or else a combination of all.
fn separating_weights<K: Field>(k: &K, orbits: &[Orbit<K::Elem>], count: usize) -> Result<Weights> {
    let mut places: Vec<_> = orbits.iter().flat_map(|orbit| &orbit.pair[0]).map(Term::place).collect();
    places.sort_unstable_by(|a, b| b.cmp(a));
    places.dedup();
    let separates = |weights: &Weights| is_squarefree(k, &TraceForms::new(k, orbits, weights, count)?.minimal);
    for &place in &places {
        if separates(&vec![(place, 1)])? {
            return Ok(vec![(place, 1)]);
        }
    }
    let rng = &mut SmallRng::seed_from_u64(0);
    loop {
        let most = (count * count) as i64;
        let weights = places.iter().map(|&place| (place, rng.gen_range(0..=most))).collect();
        if separates(&weights)? {
            return Ok(weights);
        }
    }
}

/// The linear forms c ↦ Σ c·wⁱ, where the sum is over the components of one orbit.
struct TraceForms<E> {
    /// By orbit and by i.
    forms: Vec<Vec<Vec<E>>>,
    /// The product of all t − w.
    minimal: Vec<E>,
}

impl<E: Clone> TraceForms<E> {
    fn new<K: Field<Elem = E>>(k: &K, orbits: &[Orbit<E>], weights: &Weights, count: usize) -> Result<Self> {
        let (mut forms, mut power_sums) = (Vec::new(), vec![k.zero(); count + 1]);
        for Orbit { modulus, pair: [g, _] } in orbits {
            let (degree, mut w) = (modulus.len() - 1, Vec::new());
            for (place, weight) in weights {
                let Ok(at) = g.binary_search_by_key(place, Term::place) else { continue };
                w = poly::add(k, &w, &poly::scale(k, &g[at].c, &k.small(*weight))?)?;
            }
            // The traces of the powers of a root are the expansion of m′/m at infinity.
            let shifted = [vec![k.zero(); 2 * degree], poly::derivative(k, modulus)?].concat();
            let traces: Vec<_> = poly::div_rem(k, &shifted, modulus)?.0.into_iter().rev().collect();
            let (mut power, mut of_orbit) = (vec![k.one()], Vec::new());
            for sum in &mut power_sums {
                k.budget().checkpoint()?;
                let form = (0..degree).map(|at| k.inner(&power, &traces[at..])).try_vec()?;
                *sum = k.add(sum, &form[0])?;
                of_orbit.push(form);
                power = poly::rem(k, &poly::mul(k, &power, &w)?, modulus)?;
            }
            forms.push(of_orbit);
        }
        // Newton's identities give the coefficients from the top down. The prime exceeds their number.
        let mut minimal = vec![k.one()];
        for at in 1..=count {
            minimal.insert(0, k.div(&k.inner(&minimal, &power_sums[1..])?, &k.small(-(at as i64)))?);
        }
        Ok(TraceForms { forms, minimal })
    }

    /// The coefficient of each power of w in m′(w) times one `side` of the pairs.
    fn symmetrised<K: Field<Elem = E>>(&self, k: &K, orbits: &[Orbit<E>], side: usize) -> Result<Vec<Terms<K>>> {
        let count = self.minimal.len() - 1;
        let mut coefficients = vec![Vec::new(); count];
        for (orbit, forms) in orbits.iter().zip(&self.forms) {
            for term in &orbit.pair[side] {
                k.budget().tick(coefficients[0].len() << 4 | 15)?;
                let traces = forms[..count].iter().map(|form| k.inner(form, &term.c)).try_vec()?;
                for (terms, c) in coefficients.iter_mut().zip(from_traces(k, &self.minimal, &traces)?) {
                    k.budget().grow(terms, 1)?;
                    terms.push(Term { y: term.y, x: term.x, c });
                }
            }
        }
        coefficients.into_iter().map(|terms| collect_terms(k, terms)).try_vec()
    }
}

/// The component, if the candidates for m, m′(w)·G and m′(w)·F/G are right.
///
/// G then divides F, and has the degree in y of F over that of m. F has at most as many components as m has roots, and
/// they are conjugate. So G is one of them, and no smaller field holds it.
fn verified<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    candidates: &[Terms<K>],
    name: &str,
) -> Result<Option<Component<K>>> {
    let modulus = plane::dense(k, &candidates[0], 0, 0)?;
    let count = modulus.len() - 1;
    if !k.is_irreducible(&modulus)? {
        return Ok(None);
    }
    let field = k.adjoin(&modulus, name)?;
    let assembled = |coefficients: &[Terms<K>]| {
        let (mut terms, mut power) = (Vec::new(), field.one());
        for coefficient in coefficients {
            k.budget().grow(&mut terms, coefficient.len())?;
            terms.extend(plane::scaled(&field, &embedded(k, coefficient)?, &power)?);
            power = field.mul(&power, &field.generator())?;
        }
        collect_terms(&field, terms)
    };
    let (g, h) = (assembled(&candidates[1..=count])?, assembled(&candidates[count + 1..])?);
    let is_right = plane::degrees(&g).1 * count as i64 == plane::degrees(f).1
        && are_associates(&field, &plane::product(&field, &g, &h)?, &embedded(k, f)?)?;
    if !is_right {
        return Ok(None);
    }
    Ok(Some(Component { terms: g, field, modulus }))
}
