//! The flags.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, value_parser};
use irrcheck::{Field, Options, Request, Ring};

use crate::table::Table;
use crate::values::{Names, Precision, precision, variables};

const AFTER_HELP: &str = "\
Examples:
  irrcheck '(y^2-x^3)^2-x^7'
  irrcheck --germ --absolute --explain '(y^2-x^3)^2-x^5*y'
  irrcheck -p 7 --factor-precision 10 'y^2-x^2-x^3'
  irrcheck -p 2 --field 'a^2+a+1' --at infinity --factor 'y^3+a*x^3*y+x^4'
  irrcheck --ring polynomial --factor --absolute 'y^4-x^2*(x+1)^4'
  irrcheck --genus 'y^3-x^7+2*x*y'
  echo '{\"poly\": \"y^2-x^3\", \"p\": 5}' | irrcheck --batch

Exit codes:
  0 a report, whatever its verdict    1 a file or stream failed    2 the input is refused
  3 a limit is reached                4 a fault in irrcheck        141 the output was closed";

/// Proves whether a polynomial is irreducible in K[[x]][y] or K[x,y], over a number field or a finite field, and finds its
/// factors and Puiseux series. Of its curve it gives the genus, the singular points, Riemann-Roch spaces, codes and
/// parametrisations.
#[derive(Parser)]
#[command(name = "irrcheck", version, after_help = AFTER_HELP)]
pub struct Arguments {
    /// The polynomial, such as 'y^2 - x^3 + O(x^5)'; with none, or -, standard input
    #[arg(conflicts_with_all = ["file", "batch"])]
    pub polynomial: Option<String>,

    /// Read the polynomial, or the requests of --batch, from this file
    #[arg(long, help_heading = "Input")]
    pub file: Option<PathBuf>,
    /// Work over Z/pZ for this prime; 0, the default, is Q
    #[arg(short = 'p', long, value_name = "P", allow_negative_numbers = true)]
    #[arg(help_heading = "Input")]
    modulus: Option<Field>,
    /// Work over the field that this irreducible polynomial defines, such as 'a^2+a+1'
    #[arg(long, value_name = "M", allow_hyphen_values = true, help_heading = "Input")]
    field: Option<String>,
    /// The names of the series variable and the polynomial variable, or three for a form [default: x,y]
    #[arg(long, value_name = "X,Y", value_parser = variables, help_heading = "Input")]
    variables: Option<Names>,
    /// The polynomial is known modulo x^N; a list, such as 5,4,exact, is for y^0, y^1, ...
    #[arg(long, value_name = "N", value_parser = precision, help_heading = "Input")]
    precision: Option<Precision>,

    #[command(flatten)]
    table: Table,
    /// The same as --ring germ
    #[arg(long, conflicts_with = "ring", help_heading = "Question")]
    germ: bool,

    /// Print the report as one line of JSON
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Also draw the report in this file; with -, print the drawing alone
    #[arg(long, value_name = "FILE", conflicts_with = "batch", help_heading = "Output")]
    pub svg: Option<PathBuf>,
    /// Read one JSON request a line, and print one JSON report a line; other flags give defaults
    #[arg(long, help_heading = "Output")]
    pub batch: bool,

    /// Answer this many requests of --batch at once [default: one for each core]
    #[arg(long, value_name = "N", requires = "batch", conflicts_with = "polynomial")]
    #[arg(value_parser = value_parser!(u16).range(1..=1024), help_heading = "Resources")]
    jobs: Option<u16>,
}

impl Arguments {
    /// The arguments of this process. It exits after `--help`, `--version` or a mistake.
    pub fn read() -> Self {
        let arguments = Arguments::parse_from(with_polynomial_last(std::env::args_os().collect()));
        if arguments.polynomial.is_none()
            && arguments.file.is_none()
            && !arguments.batch
            && std::io::stdin().is_terminal()
        {
            let message = "give a polynomial, as in: irrcheck 'y^2 - x^3'";
            Arguments::command().error(ErrorKind::MissingRequiredArgument, message).exit();
        }
        arguments
    }

    pub fn options(&self) -> Options {
        let mut options = self.table.0.clone();
        if self.germ {
            options.ring = Ring::Germ;
        }
        if let Some(Precision::Whole(precision)) = self.precision {
            options.precision = Some(precision);
        }
        options
    }

    /// Gives a request what the flags say about its polynomial, where it says nothing itself.
    pub fn complete(&self, mut request: Request) -> Request {
        if let Some(field) = &self.modulus {
            request = request.or_field(field);
        }
        if let Some(modulus) = &self.field {
            request = request.or_field_modulus(modulus);
        }
        match self.variables.as_ref().map(|names| &names.0[..]) {
            Some([x, y]) => request = request.or_variables(x, y),
            Some([x, y, z]) => request = request.or_homogeneous_variables(x, y, z),
            _ => {}
        }
        if let Some(Precision::Coefficients(precisions)) = &self.precision {
            request = request.or_precisions(precisions);
        }
        request
    }

    pub fn jobs(&self) -> usize {
        self.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
    }
}

/// Moves a polynomial such as `-x^3+y^2` behind `--`. Telling clap to take any word that starts with `-`
/// would make polynomials of `-p7` and of misspelt flags.
fn with_polynomial_last(mut words: Vec<OsString>) -> Vec<OsString> {
    let command = Arguments::command();
    let takes_value = |word: &OsString| {
        let long = word.to_str().and_then(|word| word.strip_prefix("--")).unwrap_or_default();
        word == "-p"
            || command.get_arguments().any(|flag| {
                flag.get_long() == Some(long)
                    && flag.get_num_args().is_none_or(|count| count.min_values() > 0)
                    && flag.get_action().takes_values()
            })
    };
    let is_polynomial = |word: &OsString| match word.as_encoded_bytes() {
        [b'-'] | [b'-', b'h' | b'V' | b'p'] | [b'-', b'-', ..] | [b'-', b'p', b'=', ..] => false,
        [b'-', b'p', rest @ ..] => !rest.iter().all(u8::is_ascii_digit),
        word => word.starts_with(b"-"),
    };
    let found = (1..words.len()).find(|&at| is_polynomial(&words[at]) && !takes_value(&words[at - 1]));
    if let Some(at) = found.filter(|_| !words.iter().any(|word| word == "--")) {
        let polynomial = words.remove(at);
        words.extend(["--".into(), polynomial]);
    }
    words
}
