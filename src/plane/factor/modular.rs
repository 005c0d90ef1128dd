//! Factors in characteristic 0: one fibre is factored over K, and its factors are lifted modulo primes.
//!
//! As a rule they are the fibres of the factors of F, by Hilbert's irreducibility theorem. Where they are not, a prime
//! shows it, and says which to join. The factors are read from their images, and are proved by their product.

use super::fibre::{full_fibre, is_squarefree};
use super::group::{Fibre, Group, join};
use super::{Part, Parts, are_associates, lifting, monic, recombination, repeated, unchecked_factors};
use crate::control::{Error, Result, TryVec};
use crate::field::WordPrime;
use crate::plane::integral::{Integral, in_residue_field};
use crate::plane::lifts::{Image, Lifts, Local};
use crate::plane::{self, Terms, degrees};
use crate::poly::{self, Extensible, Factoring, Residues};
use crate::series::{Term, rows};

/// What the factors of one image say of F.
enum Hint {
    /// F is irreducible, and the number of its components divides `bound`.
    Irreducible {
        bound: u64,
    },
    Squarefree,
    MayRepeat,
}

/// One step for an `f` that has no factor in x alone and a degree of 2 or more in y.
pub(super) fn split<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Parts<K>> {
    let integral = Integral::new(k, f)?;
    let hint = at_some_prime(k, &mut |residues| in_residue_field!(residues, |k| hint(k, residues, &integral)))?;
    if let Hint::Irreducible { bound } = hint {
        return Ok(vec![Part::irreducible(f.to_vec(), bound)]);
    }
    // Only finitely many fibres lose a root, or have more multiple roots than the repeated factors give them.
    for abscissa in (0..).flat_map(|n: i64| [-n, n + 1]) {
        let Some(values) = full_fibre(k, f, &k.small(abscissa))? else { continue };
        if is_squarefree(k, &values)? {
            let factors = k.factor(&values)?.into_iter().enumerate();
            let groups = factors.map(|(at, (factor, _))| Group::new(at, factor)).collect();
            return recombine(k, f, &integral, abscissa, groups);
        }
        let lift = |g: &Terms<K>, groups: &[Group<K::Elem>]| divisors(k, g, &Integral::new(k, g)?, abscissa, groups);
        if matches!(hint, Hint::MayRepeat)
            && let Some(parts) = repeated::split(k, f, &k.small(abscissa), &values, &lift)?
        {
            return Ok(parts);
        }
    }
    Err(Error::internal("every fibre is bad"))
}

/// The first result that `job` gives, in the smallest residue field of one prime after another.
pub(super) fn at_some_prime<K: Extensible, T>(k: &K, job: &mut dyn FnMut(&Residues) -> Result<Option<T>>) -> Result<T> {
    for residues in poly::residue_fields(k)? {
        if let Some(found) = job(&residues?)? {
            return Ok(found);
        }
    }
    Err(Error::internal("every prime is bad"))
}

/// The image of `f`, if it keeps its last term and its degrees, and gains no factor in x alone.
///
/// A divisor of `f` whose last coefficient is 1 then has integral coefficients there, by Gauss's lemma. Its image keeps
/// all this too.
pub(super) fn faithful_image<K: Extensible<Prime = WordPrime>>(
    k: &K,
    residues: &Residues,
    f: &Integral,
) -> Result<Option<Terms<K>>> {
    let image = f.image(k, residues)?;
    let has_last_term = image.last().map(Term::place) == f.support.last().map(Term::place);
    let is_faithful =
        has_last_term && degrees(&image) == degrees(&f.support) && degrees(&plane::content(k, &image)?).0 == 0;
    Ok(is_faithful.then_some(image))
}

fn hint<K: Extensible<Prime = WordPrime>>(k: &K, residues: &Residues, f: &Integral) -> Result<Option<Hint>> {
    let Some(image) = faithful_image(k, residues, f)? else { return Ok(None) };
    Ok(Some(match &unchecked_factors(k, &image)?[..] {
        found if found.iter().any(|factor| factor.multiplicity > 1) => Hint::MayRepeat,
        [only] => Hint::Irreducible { bound: only.bound },
        _ => Hint::Squarefree,
    }))
}

/// The factors of `f`, from the irreducible factors of a square-free fibre of full degree.
fn recombine<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    integral: &Integral,
    abscissa: i64,
    mut groups: Vec<Group<K::Elem>>,
) -> Result<Parts<K>> {
    let mut reductions = poly::reductions(k)?;
    while groups.len() > 1 {
        if let Some(found) = divisors(k, f, integral, abscissa, &groups)? {
            return Ok(found.into_iter().zip(&groups).map(|(g, group)| Part::irreducible(g, group.points)).collect());
        }
        // A factor of F has a divisor of the image for its own image. So what that joins, F joins too.
        let reduction = reductions.next().ok_or_else(|| Error::internal("every prime is bad"))??;
        let (residues, start) = (&reduction.residues[0], Start::new(k, integral, abscissa, &groups)?);
        if let Some(owners) = in_residue_field!(residues, |k| start.owners(k, residues))? {
            join(k, &mut groups, &|first, second| owners[first] == owners[second])?;
        }
    }
    Ok(vec![Part::irreducible(f.to_vec(), groups[0].points)])
}

/// [`lifting::divisors`] in characteristic 0, for a fibre of full degree.
fn divisors<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    integral: &Integral,
    abscissa: i64,
    groups: &[Group<K::Elem>],
) -> Result<Option<Vec<Terms<K>>>> {
    let (start, mut lifts) = (Start::new(k, integral, abscissa, groups)?, Lifts::new(1));
    for (at, reduction) in poly::reductions(k)?.enumerate() {
        k.budget().stage("factors", at as u64, 0);
        let mut has_divisors = true;
        let image = Image::modulo(reduction?, &mut |residues| {
            in_residue_field!(residues, |k| start.lifted(k, residues, &mut has_divisors))
        })?;
        if !has_divisors {
            return Ok(None);
        }
        if let Some(image) = image
            && let Some(found) = lifts.add(k, image)?
            && are_associates(k, &plane::product_of(k, found.clone())?, f)?
        {
            // Their fibres are the groups: both are factorisations of one fibre, with the same coprime images.
            return Ok(Some(found));
        }
    }
    Err(Error::internal("every prime is bad"))
}

/// F and the groups of one of its fibres, ready to be reduced.
struct Start<'a> {
    f: &'a Integral,
    abscissa: i64,
    /// Each row is the polynomial of a group.
    groups: Integral,
}

/// A polynomial and one of its fibres.
type WithFibre<E> = (Vec<Term<E>>, Fibre<E>);

impl<'a> Start<'a> {
    fn new<K: Extensible>(k: &K, f: &'a Integral, abscissa: i64, groups: &[Group<K::Elem>]) -> Result<Self> {
        let mut table = Vec::new();
        for (group, y) in groups.iter().zip(0..) {
            table.extend(plane::sparse(k, group.polynomial.clone(), i64::MAX)?.into_iter().map(|t| Term { y, ..t }));
        }
        Ok(Start { f, abscissa, groups: Integral::new(k, &table)? })
    }

    /// The images of F and of the fibre, if the groups keep their degrees and stay coprime.
    fn image<K: Extensible<Prime = WordPrime>>(
        &self,
        k: &K,
        residues: &Residues,
    ) -> Result<Option<WithFibre<K::Elem>>> {
        let Some(f) = faithful_image(k, residues, self.f)? else { return Ok(None) };
        let mut fibre = Fibre { abscissa: k.small(self.abscissa), groups: Vec::new() };
        let (table, mut product) = (self.groups.image(k, residues)?, vec![k.one()]);
        for (at, row) in rows(&table).enumerate() {
            let polynomial = poly::monic(k, &plane::dense(k, row, 0, 0)?)?;
            if poly::gcd(k, &product, &polynomial)?.len() > 1 {
                return Ok(None);
            }
            product = poly::mul(k, &product, &polynomial)?;
            fibre.groups.push(Group::new(at, polynomial));
        }
        let is_whole = full_fibre(k, &f, &fibre.abscissa)?.is_some_and(|values| poly::equal(k, &values, &product));
        Ok(is_whole.then_some((f, fibre)))
    }

    /// The images of the divisors; none at a bad prime. Divisors over K would have images, so a good prime that has
    /// none clears `has_divisors`.
    fn lifted<K: Extensible<Prime = WordPrime>>(
        &self,
        k: &K,
        residues: &Residues,
        has_divisors: &mut bool,
    ) -> Result<Option<Local>> {
        let Some((f, fibre)) = self.image(k, residues)? else { return Ok(None) };
        let Some(found) = lifting::divisors(k, &f, &fibre.abscissa, &fibre.groups)? else {
            *has_divisors = false;
            return Ok(None);
        };
        Local::new(k, Vec::new(), &found.into_iter().map(|g| monic(k, g)).try_vec()?).map(Some)
    }

    /// For each group, the number of the divisor of the image that it belongs to.
    fn owners<K: Extensible<Prime = WordPrime>>(&self, k: &K, residues: &Residues) -> Result<Option<Vec<usize>>> {
        let Some((f, mut fibre)) = self.image(k, residues)?.filter(|(f, _)| f[0].y == 0) else { return Ok(None) };
        let mut owners = vec![0; degrees(&self.groups.support).1 as usize + 1];
        recombination::factors(k, &f, &mut fibre)?;
        for (owner, group) in fibre.groups.iter().enumerate() {
            group.members.iter().for_each(|&member| owners[member] = owner);
        }
        Ok(Some(owners))
    }
}
