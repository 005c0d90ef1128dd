//! The question in K[x, y]: its verdict, and its factors over K or over the algebraic closure.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::site::Quotient;
use super::{Answer, Factor, Query, Reason, Terms, TermsBuilder, Verdict};
use crate::control::{Error, Result, Status, TryVec};
use crate::curve::{self, Curve};
use crate::field::{Field, Rationals};
use crate::parse::Generators;
use crate::plane::{self, degrees, factor};
use crate::poly::{Extensible, Scalars};
use crate::series::Term;
use crate::value::Printer;

/// A message quotes a factor of at most this many terms and bytes, and describes a longer one.
const QUOTED_TERMS: usize = 40;
const QUOTED_LENGTH: usize = 400;

/// What is known of the factors in K[x, y], as the reason for a verdict.
#[derive(Debug)]
pub(crate) enum Global {
    Constant,
    Irreducible,
    /// It was split once, and the factors were not asked for.
    Product,
    /// It has this many irreducible factors, each counted as often as it divides.
    Factors(u128),
    /// It is irreducible over K, and has this many conjugate factors over the closure.
    Conjugates(u64),
}

pub(super) fn answer<K: Extensible>(
    k: &K,
    f: &Quotient<K::Elem>,
    generators: Generators<K::Elem>,
    query: &Query,
) -> Result<Answer> {
    if !f.precision.is_exact() {
        return Err(Error::invalid(
            "the polynomial is truncated, and its factors in K[x, y] depend on all its terms: leave out the O-terms and \
             `precision`, or ask in another `ring`",
        ));
    }
    refuse_denominator(f)?;
    let mut answer = Answer::default();
    let found = if f.z_power == 0 && degrees(f.terms) == (0, 0) {
        answer.factors = query.factor.then(Vec::new);
        answer.unit = query.factor.then(|| Terms::constant(k, &f.terms[0].c)).transpose()?;
        Global::Constant
    } else if query.factor {
        fill(&mut answer, &Curve::new(k, f.terms, f.z_power)?.kept_by_call(query.symbols.residue, generators)?, query)?
    } else {
        test(&mut answer, k, f, query)?
    };
    answer.verdict = match found {
        Global::Constant => Verdict::Unit,
        Global::Irreducible => Verdict::Irreducible,
        _ => Verdict::Reducible,
    };
    if !k.is_finite() && k.prime_degree() == 1 && query.factor && answer.verdict != Verdict::Unit {
        answer.polynomial = Some(Terms::from_terms(k, f.terms, query.names)?);
    }
    Ok(Answer { reason: Reason::Global(found), ..answer })
}

pub(super) fn refuse_denominator<E>(f: &Quotient<E>) -> Result<()> {
    if f.denominator.is_empty() {
        return Ok(());
    }
    Err(Error::invalid("this has a denominator, so it is not in K[x, y]: clear that first, or ask in another `ring`"))
}

/// The verdict alone, for which one split is enough.
fn test<K: Extensible>(answer: &mut Answer, k: &K, f: &Quotient<K::Elem>, query: &Query) -> Result<Global> {
    if f.z_power > 0 {
        return Ok(if f.z_power == 1 && degrees(f.terms) == (0, 0) { Global::Irreducible } else { Global::Product });
    }
    let Some(only) = factor::sole_factor(k, f.terms)? else { return Ok(Global::Product) };
    answer.component_bounds.push(only.bound());
    Ok(match if query.absolute { factor::conjugates(k, &only)? } else { 1 } {
        1 => Global::Irreducible,
        count => Global::Conjugates(count),
    })
}

/// Fills in `factors` and `unit`.
pub(super) fn fill<K: Extensible>(answer: &mut Answer, curve: &Curve<K>, query: &Query) -> Result<Global> {
    let (k, mut listed) = (curve.k, Vec::new());
    let mut unit = curve.terms[curve.terms.len() - 1].c.clone();
    if let Some(z) = query.z.filter(|_| curve.z_power > 0) {
        let line = Terms::monomial(&[(query.names[0], 0), (query.names[1], 0), (z, 1)]);
        listed.push(entry(line, 0, curve.z_power, rational_field(query), 1));
    }
    for found in curve.factors()?.iter() {
        k.budget().grow(&mut listed, 1)?;
        answer.component_bounds.push(found.bound());
        let component = if query.absolute { factor::component(k, found, query.symbols.residue)? } else { None };
        listed.push(if let Some(factor::Component { modulus, field, terms }) = component {
            let (minimal, count) = (Terms::dense(k, &modulus, query.symbols.residue)?, modulus.len() as u64 - 1);
            entry(written(&field, &terms, query)?, degrees(&terms).1, found.multiplicity, minimal, count)
        } else {
            let terms = normalised(k, &found.terms)?;
            unit = k.div(&unit, &k.pow(&terms[terms.len() - 1].c, found.multiplicity)?)?;
            entry(written(k, &terms, query)?, degrees(&terms).1, found.multiplicity, rational_field(query), 1)
        });
    }
    let count = listed.iter().map(|factor| u128::from(factor.multiplicity) * u128::from(factor.f)).sum();
    let found = match &listed[..] {
        _ if count == 1 => Global::Irreducible,
        [only] if only.multiplicity == 1 => Global::Conjugates(only.f),
        _ => Global::Factors(count),
    };
    (answer.factors, answer.unit) = (Some(listed), Some(Terms::constant(k, &unit)?));
    Ok(found)
}

fn entry(polynomial: Terms, degree: i64, multiplicity: u64, residue_field: Terms, count: u64) -> Arc<Factor<Terms>> {
    Arc::new(Factor {
        degree: degree as u64,
        e: 0,
        f: count,
        multiplicity,
        residue_field,
        reciprocal: false,
        edges: Vec::new(),
        polynomial: Some(polynomial),
        puiseux: None,
        parametrisation: None,
    })
}

/// The minimal polynomial of w = 0.
fn rational_field(query: &Query) -> Terms {
    Terms::monomial(&[(query.symbols.residue, 1)])
}

/// Over Q, the multiple of `f` whose coefficients are coprime integers, the last one positive. Otherwise the monic one.
fn normalised<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<plane::Terms<K>> {
    if K::ALWAYS_FINITE || k.is_finite() || k.prime_degree() > 1 {
        return factor::monic(k, plane::moved(k, f, &|x, y| (x, y))?);
    }
    let (q, mut fractions) = (Rationals::new(k.context().clone()), k.budget().vector(f.len())?);
    for term in f {
        k.budget().tick(fractions.len())?;
        fractions.extend(k.flatten(&term.c)?);
    }
    let integers = q.clear_denominators(&fractions)?.0;
    let last = &integers[integers.len() - 1];
    let content = integers.iter().try_fold(last.abs(), |common, n| q.common_factor(&common, n))? * last.signum();
    let whole =
        |(term, n): (&Term<_>, &BigInt)| Ok(Term { y: term.y, x: term.x, c: k.integer(&q.cancel(n, &content)?)? });
    f.iter().zip(&integers).map(whole).try_vec()
}

/// By falling powers of y and then of x. If F was given as a form, so is the factor.
fn written<K: Scalars>(k: &K, f: &[Term<K::Elem>], query: &Query) -> Result<Terms> {
    let names = Vec::from_iter(query.names.into_iter().chain(query.z));
    let (mut out, total) = (TermsBuilder::new(k, &names), plane::total_degree(f));
    for term in f.iter().rev() {
        out.push(&term.c, &[term.x, term.y, total - term.x - term.y][..names.len()])?;
    }
    Ok(out.finish())
}

/// A factor as a message names it: "the factor y - x", or by its degree if it is long.
pub(super) fn named<K: Extensible>(k: &K, f: &[Term<K::Elem>], query: &Query, kind: &str) -> Result<String> {
    if f.len() <= QUOTED_TERMS {
        let text = Printer::new(k.context().clone()).text(&written(k, &normalised(k, f)?, query)?)?;
        if text.len() <= QUOTED_LENGTH {
            return Ok(format!("the {kind} {text}"));
        }
    }
    let (degree, count) = (plane::total_degree(f), f.len());
    Ok(format!("a {kind} of degree {degree} with {count} terms (`factor` in the ring \"polynomial\" gives it)"))
}

/// The same `error`, but that the refusal of a repeated factor names one, unless finding it is past a limit.
pub(super) fn with_repeated_factor<K: Extensible>(error: Error, curve: &Curve<K>, query: &Query) -> Error {
    let name = || -> Result<Option<String>> {
        let factors = curve.factors()?;
        // A factor in x alone is no obstacle to some questions, so it is named last.
        let repeated = factors.iter().filter(|factor| factor.multiplicity > 1);
        match repeated.min_by_key(|factor| degrees(&factor.terms).1 == 0) {
            Some(factor) => named(curve.k, &factor.terms, query, "repeated factor").map(Some),
            None => Ok(query.z.filter(|_| curve.z_power > 1).map(|z| format!("the repeated factor {z}"))),
        }
    };
    if error != curve::repeated_factor() {
        return error;
    }
    match name() {
        Ok(Some(name)) => curve::not_reduced(&name),
        Err(other) if other.status() != Status::Limit => other,
        _ => error,
    }
}
