//! From the text of `at` to a place or a point, and to its local coordinates.

use super::Options;
use super::names::{fresh, is_among};
use super::tower::{Named, Prime, within};
use crate::answer::{Asked, Chart, Conjugates, Position, Ring, Scalars, Site, Terms, TermsBuilder};
use crate::control::{Error, Result, Status, TryVec};
use crate::field::{Field, Ring as _};
use crate::parse::{self, Phrase, is_word};
use crate::poly::{self, Tower};
use crate::report::At;

/// The ways to write infinity, in lower case.
const INFINITY: [&str; 6] = ["infinity", "infty", "\\infty", "inf", "oo", "∞"];

/// `at` with a point that is one text taken apart, and the conditions that follow it.
fn split(at: &At) -> Result<(At, Vec<&str>)> {
    let At::Place(text) = at else { return Ok((at.clone(), Vec::new())) };
    let phrase = Phrase::of(text);
    let at = match phrase.coordinates()? {
        Some(coordinates) => At::Point(coordinates.into_iter().map(String::from).collect()),
        None => At::Place(phrase.head.into()),
    };
    Ok((at, phrase.conditions))
}

/// Refuses a place where a point is needed, and the like.
pub(super) fn check_kind(at: &At, asked: &Asked, options: &Options) -> Result<()> {
    let (is_germ, is_curve) = (asked.ring == Ring::Germ && !asked.is_curve(), asked.is_curve());
    let message = match &split(at)?.0 {
        _ if options.places == Some(crate::Places::At) => return Ok(()),
        _ if is_curve && !options.integral_basis => {
            let message = "this question belongs to the whole curve: leave out `at`, which only `integral_basis` and \
                           `places` set to true take";
            return Err(Error::new(Status::Unsupported, message));
        }
        At::Place(_) if is_germ => {
            r#"a germ is at a point: give `at` as ["1", "2"] (--at 1,2), or at infinity as ["0", "1", "0"] (--at 0:1:0)"#
        }
        At::Point(_) if is_curve => r#"an integral basis is at a place, not at a point: give `at` as one value of x"#,
        At::Point(_) if !is_germ => {
            r#"only a germ is at a point: ask with `ring` set to "germ" (--germ), or give `at` as one value of x"#
        }
        _ => return Ok(()),
    };
    Err(Error::invalid(message))
}

/// A place or a point, as it was read.
pub(super) struct Located<C> {
    pub site: Site<C>,
    /// If the coordinates of a point generate a larger field: the minimal polynomial of its generator.
    pub root: Option<Terms>,
}

/// `taken` has the variables, x first, and the generators. The site is over `field` with any root that comes with it.
pub(super) fn read<P: Prime>(field: &Named<P>, at: &At, taken: &[&str]) -> Result<Located<Vec<P::Elem>>> {
    let (at, conditions) = split(at)?;
    let root_name = fresh(["t", "s", "r", "q", "k", "m"], taken);
    let texts = match &at {
        At::Place(text) => std::slice::from_ref(text),
        At::Point(texts) => texts,
    };
    let Some((name, condition)) = defined_root(field, texts, &conditions, taken)? else {
        let site = match &at {
            At::Place(text) => place(field, text, taken, root_name)?,
            At::Point(_) => point(field, texts, &field.generators(), taken)?,
        };
        return Ok(Located { site, root: None });
    };
    if matches!(at, At::Place(_)) {
        let advice = format!("write that in {}, or give it as `extension`", taken[0]);
        return Err(Error::invalid(format!("a place is given by its minimal polynomial: {advice}")));
    }
    // The root gets a name that the report does not use for anything else.
    let (modulus, mut larger) = (field.modulus("point", condition, [&name, root_name])?, field.clone());
    larger.push(&modulus)?;
    let mut generators = larger.generators();
    generators.iter_mut().rev().take(1).for_each(|last| last.0 = &name);
    let site = point(&larger, texts, &generators, taken)?;
    let is_needed = site.elements().iter().any(|c| c.len() > field.tower.degree());
    Ok(Located { site, root: is_needed.then_some(modulus) })
}

/// The name in `texts` that one of the `conditions` defines, and that condition. Those in the field's generators alone
/// must hold. Those that define other names, such as a report's local coordinates, say nothing about the site.
fn defined_root<'a, P: Prime>(
    field: &Named<P>,
    texts: &[String],
    conditions: &[&'a str],
    taken: &[&str],
) -> Result<Option<(String, &'a str)>> {
    let (budget, generators) = (field.tower.budget(), field.names().collect::<Vec<_>>());
    let (known, mut used, mut root) = ([&generators, &taken[..1]].concat(), None, None);
    for text in texts.iter().filter(|_| !conditions.is_empty()) {
        used = used.or(parse::new_name(budget, text, &known)?);
    }
    for &condition in conditions {
        let defined = condition.split_once('=').map(|sides| sides.0.trim()).filter(|side| side.chars().all(is_word));
        let name = match defined.filter(|name| name.starts_with(char::is_alphabetic) && !is_among(name, taken)) {
            Some(name) => Some(name.to_string()),
            None => parse::new_name(budget, condition, &generators)?.filter(|name| !is_among(name, taken)),
        };
        match name {
            None => field.check_holds("place or point", condition)?,
            Some(name) if used.as_ref() != Some(&name) => {}
            Some(name) if root.is_none() => root = Some((name, condition)),
            Some(name) => return Err(Error::invalid(format!("`at` has two equations for {name}: give one"))),
        }
    }
    Ok(root)
}

fn place<P: Prime>(field: &Named<P>, text: &str, taken: &[&str], root: &'static str) -> Result<Site<Vec<P::Elem>>> {
    let x = taken[0];
    // A report's index writes the place at infinity as its local coordinate.
    if is_infinity(text, taken) || [format!("1/{x}"), format!("(1/{x})")].iter().any(|own| own == text.trim()) {
        return Ok(Site::Infinity);
    }
    let mut f = field.univariate("place", text, x)?;
    if f.len() < 2 {
        return Ok(Site::Element(f.pop().unwrap_or_default()));
    }
    let f = field.monic_irreducible(&f, x, "the polynomial of `at` is reducible, so it defines no place")?;
    Ok(if f.len() == 2 { Site::Element(field.tower.neg(&f[0])) } else { Site::Place(f, root) })
}

fn point<P: Prime>(
    field: &Named<P>,
    texts: &[String],
    generators: parse::Generators<Vec<P::Elem>>,
    taken: &[&str],
) -> Result<Site<Vec<P::Elem>>> {
    if !matches!(texts.len(), 2 | 3) {
        return Err(Error::invalid(format!("a point has 2 or 3 coordinates, and `at` has {}", texts.len())));
    }
    let tower = &field.tower;
    let mut point = [tower.zero(), tower.zero(), tower.one()];
    for (coordinate, text) in point.iter_mut().zip(texts) {
        if is_infinity(text, taken) {
            return Err(Error::invalid("a point at infinity has three coordinates, such as (0 : 1 : 0)"));
        }
        *coordinate = parse::parse_element(tower, text, generators).map_err(|error| within("point", &error))?;
    }
    let Some(last) = point.iter().rfind(|c| !tower.is_zero(c)) else {
        return Err(Error::invalid("(0 : 0 : 0) is no point of the projective plane: a coordinate must not be 0"));
    };
    let scale = tower.inv(last)?;
    for coordinate in &mut point {
        *coordinate = tower.mul(coordinate, &scale)?;
    }
    Ok(Site::Point(point))
}

/// The point `site`, which is over `field` with a root of `modulus`, as a set of points over `field` itself.
pub(super) fn conjugates<P: Prime>(field: &Tower<P>, site: &Site<Vec<P::Elem>>, modulus: Terms) -> Result<Conjugates> {
    let coordinate = |at: usize| {
        let mut coefficients: Vec<_> = site.elements()[at].chunks(field.degree()).map(<[_]>::to_vec).collect();
        coefficients.iter_mut().for_each(|c| poly::trim(field.base(), c));
        Terms::dense(field, &coefficients, modulus.first_variable())
    };
    Ok(Conjugates { point: [coordinate(0)?, coordinate(1)?, coordinate(2)?], modulus })
}

fn is_infinity(text: &str, taken: &[&str]) -> bool {
    let word = text.trim().trim_start_matches('+');
    !taken.contains(&word) && INFINITY.iter().any(|spelling| spelling.eq_ignore_ascii_case(word))
}

pub(super) fn is_origin<C>(site: &Site<Vec<C>>) -> bool {
    match site {
        Site::Element(c) => c.is_empty(),
        Site::Point([a, b, _]) => a.is_empty() && b.is_empty(),
        _ => false,
    }
}

/// The site as an answer repeats it.
pub(super) fn position<K: Scalars>(k: &K, site: &Site<K::Elem>, x: &str) -> Result<Position> {
    Ok(match site {
        Site::Element(c) => Position::Place(Terms::constant(k, c)?),
        Site::Infinity => Position::Infinity,
        Site::Place(modulus, _) => Position::Place(Terms::dense(k, modulus, x)?),
        Site::Point(point) => {
            let shown = if k.is_zero(&point[2]) { &point[..] } else { &point[..2] };
            Position::Point(shown.iter().map(|c| Terms::constant(k, c)).try_vec()?)
        }
    })
}

/// The local coordinates at a site other than the origin, and their names. `taken` starts with x and y.
/// A coordinate that is a variable of the input keeps its name.
pub(super) fn chart<'a, K: Scalars>(k: &K, site: &Site<K::Elem>, taken: &[&'a str]) -> Result<(Chart, [&'a str; 2])> {
    let (names, mut taken, mut residue_field) = ([taken[0], taken[1]], taken.to_vec(), None);
    let monomial = |x: i64, y: i64| Terms::monomial(&[(names[0], x), (names[1], y)]);
    let difference = |exponents: [i64; 2], c: &K::Elem| {
        let mut out = TermsBuilder::new(k, &names);
        out.push(&k.one(), &exponents)?;
        out.push(&k.neg(c), &[0, 0]).map(|()| out.finish())
    };
    let coordinates = match site {
        Site::Element(c) => [difference([1, 0], c)?, monomial(0, 1)],
        Site::Infinity => [monomial(-1, 0), monomial(0, 1)],
        Site::Place(modulus, root) => {
            taken.push(root);
            residue_field = Some(Terms::dense(k, modulus, root)?);
            let mut out = TermsBuilder::new(k, &[names[0], names[1], root]);
            out.push(&k.one(), &[1, 0, 0])?;
            out.push(&k.small(-1), &[0, 0, 1])?;
            [out.finish(), monomial(0, 1)]
        }
        Site::Point([a, b, c]) if !k.is_zero(c) => [difference([1, 0], a)?, difference([0, 1], b)?],
        Site::Point([a, b, _]) if !k.is_zero(b) => [difference([1, -1], a)?, monomial(0, -1)],
        Site::Point(_) => [monomial(-1, 1), monomial(-1, 0)],
    };
    let mut local = names;
    for at in 0..2 {
        let unchanged = coordinates[at].len() == 1 && coordinates[at].exponents(0)[..2] == [[1, 0], [0, 1]][at];
        if !unchanged {
            local[at] = fresh([["u", "v"][at], "s", "r", "q", "k", "m", "n", "h"], &taken);
            taken.push(local[at]);
        }
    }
    Ok((Chart { input_variables: names.map(String::from), coordinates, residue_field }, local))
}
