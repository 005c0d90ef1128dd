//! A normal form of the curve, with the maps both ways.

use super::whole_curve::Whole;
use super::{Answer, Function, Terms, function_field};
use crate::control::{Error, Result, TryVec};
use crate::curve::Genus;
use crate::function::{Notation, Place};
use crate::model::{self, Caveat, Class, Kind};
use crate::plane::degrees;
use crate::poly::Extensible;
use crate::value::{Part, part};

part! {
    "model" as record;
    /// A curve in a normal form that is birational to the given one. Both maps are verified by substitution.
    pub struct Model<P> {
        /// `line`, `conic`, `elliptic`, `hyperelliptic` or `quartic`.
        pub kind: String,
        /// The names of u and v. They are those, unless the question has one of them.
        pub variables: [String; 2],
        /// A polynomial in u and v. For a line it is v.
        pub equation: P,
        /// u and v, as functions of x and y.
        pub forward: Vec<Function<P>>,
        /// x and y, as functions of u and v. For a line they are a proper parametrisation, in u.
        pub inverse: Vec<Function<P>>,
    }
}

/// The results as a curve keeps them.
struct Written {
    j_invariant: Option<Terms>,
    hyperelliptic: Option<bool>,
    model: Option<Model<Terms>>,
    caveat: Option<Caveat>,
}

pub(super) fn fill<K: Extensible>(answer: &mut Answer, whole: &Whole<K>) -> Result<()> {
    let Whole { curve, options, .. } = whole;
    if !options.model {
        return Ok(());
    }
    let Genus { genus, components } = curve.genus()?;
    if components > 1 {
        return Err(Error::invalid(format!(
            "the curve has {components} components over the algebraic closure, and a model needs one: get them with \
             `ring` set to \"polynomial\", `factor` and `absolute` (--ring polynomial --factor --absolute)"
        )));
    }
    if degrees(curve.terms) == (0, 0) {
        return Err(Error::invalid("the curve is the line at infinity, on which x and y are no functions"));
    }
    let (name, bytes) = (format!("model {:?}", options.base_place), |found: &Written| found.model.heap_bytes());
    let found =
        curve.remember(&name, &[], &bytes, &mut || write(whole, model::classify(curve, base(whole)?.as_ref())?))?;
    (answer.genus, answer.components) = (Some(genus), Some(components));
    (answer.j_invariant, answer.hyperelliptic) = (found.j_invariant.clone(), found.hyperelliptic);
    (answer.model, answer.caveat) = (found.model.clone(), found.caveat);
    Ok(())
}

/// The place of `base_place`, if that is given.
fn base<K: Extensible>(whole: &Whole<K>) -> Result<Option<Place<K::Elem>>> {
    let Some(text) = &whole.options.base_place else { return Ok(None) };
    let notation =
        Notation { field: &function_field::of(whole)?, variables: whole.query.names, generators: whole.generators };
    notation.rational_place(text, "a model is based").map(Some)
}

fn write<K: Extensible>(whole: &Whole<K>, class: Class<K::Elem>) -> Result<Written> {
    let (k, names) = (whole.curve.k, whole.query.names);
    let is_taken = |name: &&str| names.contains(name) || whole.generators.iter().any(|(taken, _)| taken == name);
    let candidates = [["u", "v"], ["U", "V"], ["s", "r"], ["m", "n"], ["g", "h"]];
    let own = candidates.into_iter().find(|pair| !pair.iter().any(is_taken)).unwrap_or(["u", "v"]);
    let written = |model: model::Model<K::Elem>| {
        let kind = match model.kind {
            Kind::Line => "line",
            Kind::Conic => "conic",
            Kind::Elliptic => "elliptic",
            Kind::Hyperelliptic => "hyperelliptic",
            Kind::Quartic => "quartic",
        };
        let function = |f: &crate::function::Function<K::Elem>, names| {
            Ok(Function {
                numerator: Terms::falling(k, &f.numerator, names)?,
                denominator: Terms::falling(k, &f.denominator, names)?,
            })
        };
        Ok::<_, Error>(Model {
            kind: kind.into(),
            variables: own.map(String::from),
            equation: Terms::falling(k, &model.equation, own)?,
            forward: model.forward.iter().map(|f| function(f, names)).try_vec()?,
            inverse: model.inverse.iter().map(|f| function(f, own)).try_vec()?,
        })
    };
    Ok(Written {
        j_invariant: class.j_invariant.map(|j| Terms::constant(k, &j)).transpose()?,
        hyperelliptic: class.is_hyperelliptic,
        model: class.model.map(written).transpose()?,
        caveat: class.caveat,
    })
}
