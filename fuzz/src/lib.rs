//! What the targets share: the limits of a call, the checks that it keeps them, and the record of findings.

use std::alloc::{GlobalAlloc, Layout, System};
use std::collections::BTreeMap;
use std::ffi::c_long;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, Once};
use std::time::Duration;
use std::{env, fs, panic, process};

use irrcheck::{Field, Options, Polynomial, Status};

/// The time limit of each call.
pub const TIME_LIMIT: Duration = Duration::from_millis(20);
/// The memory limit of each call, in bytes.
pub const MEMORY_LIMIT: u64 = 4 << 20;
/// A call that takes more processor time is a finding. Instrumented code is several times slower.
const TIME_ALLOWED: Duration = Duration::from_secs(1);
/// A call that holds more is a finding. The budget's probe of the allocator alone takes up to 24 MiB.
const MEMORY_ALLOWED: usize = 64 << 20;
/// The longest printed polynomial that is read back.
const LONGEST_READ_BACK: usize = 1 << 13;
/// The most inputs that one process keeps for one failed check.
const KEPT_INPUTS: u32 = 3;

/// Q, small primes, and primes at the edges of each representation.
pub const MODULI: [&str; 8] =
    ["0", "2", "3", "7", "32003", "2305843009213693951", "18446744073709551557", "618970019642690137449562111"];

/// Polynomials for `field`, with generators of every kind of name. Each is irreducible over some of those prime fields.
pub const FIELDS: [&str; 7] = ["a^2+a+1", "I^2+1", "2*t^3-t-4", "z2^2+z2+2", "z^5+z^2+1", "xi^2-3", "w-2"];

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every block comes from `System` and goes back to it.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        let block = unsafe { System.alloc(layout) };
        if !block.is_null() {
            PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        }
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Unlike the wall clock, this does not depend on what else the machine runs.
fn processor_time() -> Duration {
    unsafe extern "C" {
        /// In microseconds, under POSIX.
        safe fn clock() -> c_long;
    }
    Duration::from_micros(clock() as u64)
}

/// Options with [`TIME_LIMIT`] and [`MEMORY_LIMIT`].
pub fn limited() -> Options {
    let mut options = Options::default();
    (options.time_limit, options.memory_limit) = (Some(TIME_LIMIT), Some(MEMORY_LIMIT));
    options
}

/// Runs a call that has those limits, and panics if it goes far past either.
pub fn within_limits<T>(call: impl FnOnce() -> T) -> T {
    within(TIME_ALLOWED, call)
}

/// The same with another allowance of time.
pub fn within<T>(allowed: Duration, call: impl FnOnce() -> T) -> T {
    let (start, held) = (processor_time(), HELD.load(Relaxed));
    PEAK.store(held, Relaxed);
    let result = call();
    let (time, memory) = (processor_time() - start, PEAK.load(Relaxed).saturating_sub(held));
    assert!(memory <= MEMORY_ALLOWED, "the call held {memory} bytes");
    assert!(time <= allowed, "the call took {time:?}");
    result
}

/// The value of a call. A refusal gives `None`, unless it is `internal` or has no message.
#[track_caller]
pub fn accepted<T>(result: irrcheck::Result<T>) -> Option<T> {
    result.map_err(|error| assert!(error.status() != Status::Internal && !error.message().is_empty(), "{error:?}")).ok()
}

/// Reads a polynomial in no, two or three named `variables`.
pub fn parse(field: &Field, text: &str, variables: &[&str], options: &Options) -> irrcheck::Result<Polynomial> {
    match *variables {
        [x, y, z] => Polynomial::parse_homogeneous(field, text, [x, y, z], options),
        [x, y] => Polynomial::parse_with(field, text, Some([x, y]), options),
        _ => Polynomial::parse_with(field, text, None, options),
    }
}

/// Panics unless `printed`, which irrcheck wrote, is read back as a polynomial that prints the same.
///
/// A quotient need only be read, or be refused for its size, since reading puts it in lowest terms.
pub fn read_back(field: &Field, printed: &str, variables: &[&str]) {
    if printed.contains(")/(") {
        let status = within_limits(|| parse(field, printed, variables, &limited())).err().map(|error| error.status());
        assert!(matches!(status, None | Some(Status::Limit | Status::Timeout)), "{printed} gives {status:?}");
    } else if printed.len() <= LONGEST_READ_BACK {
        match parse(field, printed, variables, &Options::default()) {
            Ok(again) => assert_eq!(again.to_string(), printed),
            // A constructor allows that, so that the variables can be renamed before a question is asked.
            Err(error) if error.message().contains("like a variable") => {}
            Err(error) => panic!("{printed} is not read back: {error}"),
        }
    }
}

/// Tries one input. A panic ends the process, as libFuzzer expects, unless `IRRCHECK_FINDINGS` names a directory:
/// then the input and the message are saved there, and the run goes on.
pub fn attempt(input: &[u8], target: fn(&[u8])) {
    static HOOK: Once = Once::new();
    static LAST: Mutex<(String, String)> = Mutex::new((String::new(), String::new()));
    static COUNTS: Mutex<BTreeMap<String, u32>> = Mutex::new(BTreeMap::new());

    let Some(directory) = env::var_os("IRRCHECK_FINDINGS").map(PathBuf::from) else { return target(input) };
    HOOK.call_once(|| {
        panic::set_hook(Box::new(|info| {
            let place = info.location().map(|at| format!("{}-{}", at.file().replace(['/', '.'], "_"), at.line()));
            *LAST.lock().unwrap() = (place.unwrap_or_default(), format!("{info}\n"));
        }));
    });
    if panic::catch_unwind(|| target(input)).is_err() {
        let (place, message) = LAST.lock().unwrap().clone();
        let count = *COUNTS.lock().unwrap().entry(place.clone()).and_modify(|count| *count += 1).or_insert(1);
        if count <= KEPT_INPUTS {
            let path = directory.join(format!("{place}-{}-{count}", process::id()));
            fs::create_dir_all(&directory).expect("the directory of findings is made");
            fs::write(path.with_extension("txt"), message).expect("the message is saved");
            fs::write(path, input).expect("the input is saved");
        }
    }
}
