//! The command's arguments. clap shows the doc comments of subcommands and options as `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use turingdeck::{Count, DiagramFormat, Language};

#[derive(Parser)]
#[command(
    version,
    about,
    after_help = "Exit codes: 0 halted, 1 error in the program or its run, 2 wrong usage, 3 did not halt."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program and print its output
    Run(RunArgs),
    /// Report a program's errors and warnings without running it
    Check(CheckArgs),
    /// Run a table of tests on one program or many; exits with 1 on any failure
    Test(TestArgs),
    /// Print a program in another language, or its state diagram
    Convert(ConvertArgs),
    /// Print a permalink that opens a program in the playground
    Link(LinkArgs),
}

fn language_help() -> String {
    let ids: Vec<_> = Language::ALL.iter().map(Language::to_string).collect();
    format!("One of {} [default: detected]", ids.join(", "))
}

#[derive(Args, Clone)]
pub struct ProgramArgs {
    /// The program, or - for standard input
    pub file: PathBuf,
    #[arg(short, long, value_name = "ID", help = language_help())]
    pub language: Option<Language>,
    /// tur's options: with w, a space in the program counts as a character
    #[arg(long, value_name = "LETTERS", value_parser = ["w", ""], hide_possible_values = true)]
    pub config: Option<String>,
    /// morphett's start state [default: 0]
    #[arg(long, value_name = "STATE")]
    pub start: Option<String>,
    /// In morphett, make the input's first cell the left end of the tape
    #[arg(long)]
    pub one_way: bool,
    /// In morphett, treat rules for the same state and symbol as alternatives
    #[arg(long)]
    pub nondeterministic: bool,
}

#[derive(Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// The input on the tape, or - for standard input [default: the program's own]
    #[arg(allow_negative_numbers = true)]
    pub input: Option<String>,
    /// Run every machine in a list of busy beavers, and print a line for each
    #[arg(long, conflicts_with = "trace")]
    pub each: bool,
    /// Stop after this many steps, such as 5000 or 1e9 [default: no limit]
    #[arg(long, visible_alias = "max-iter", value_name = "N")]
    pub max_steps: Option<Count>,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    /// Do not print the output
    #[arg(long)]
    pub no_output: bool,
    /// Fire every rule one by one, without acceleration or proofs
    #[arg(long)]
    pub plain: bool,
    /// Keep running after a proof that the machine never halts
    #[arg(long)]
    pub keep_going: bool,
    /// Print the state and the tape at every step
    #[arg(short = 'd', long, visible_alias = "debug")]
    pub trace: bool,
    /// How many cells a line of the trace shows
    #[arg(long, value_name = "CELLS", default_value_t = 21, value_parser = clap::value_parser!(u16).range(1..))]
    pub view_width: u16,
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// Print the diagnostics as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct TestArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// More programs, which get the same tests and options; any FILE may be a folder
    #[arg(value_name = "FILE")]
    pub more: Vec<PathBuf>,
    /// A CSV or TSV file with rows such as 0011,accept, or a list of inputs; - for standard input
    #[arg(long, value_name = "TABLE")]
    pub cases: PathBuf,
    /// The step limit of rows that have none, such as 5000 or 1e9 [default: 1e6]
    #[arg(long, visible_alias = "max-iter", value_name = "N")]
    pub max_steps: Option<Count>,
    /// Fire every rule one by one, without acceleration or proofs
    #[arg(long)]
    pub plain: bool,
    /// With several programs, list the tests that pass too
    #[arg(long)]
    pub all: bool,
    /// Print a row for each program, for a spreadsheet
    #[arg(long, conflicts_with_all = ["json", "all"])]
    pub csv: bool,
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct ConvertArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// The input for the converted program, or - for standard input [default: the program's own]
    #[arg(allow_negative_numbers = true)]
    pub input: Option<String>,
    /// A language, or dot or tikz for the state diagram
    #[arg(long, value_name = "ID", value_parser = parse_target)]
    pub to: ConvertTarget,
    /// Blank cells at each end of TuringLang's tape [default: 1000]
    #[arg(long, value_name = "CELLS")]
    pub padding: Option<u32>,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy)]
pub enum ConvertTarget {
    Language(Language),
    Diagram(DiagramFormat),
}

fn parse_target(id: &str) -> Result<ConvertTarget, String> {
    let target =
        id.parse().map(ConvertTarget::Diagram).or_else(|_| id.parse().map(ConvertTarget::Language));
    target
        .map_err(|error: turingdeck::Error| format!("{error} (for the state diagram, dot or tikz)"))
}

#[derive(Args)]
pub struct LinkArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// The input on the tape, or - for standard input [default: the program's own]
    #[arg(allow_negative_numbers = true)]
    pub input: Option<String>,
    /// The playground's address
    #[arg(long, value_name = "URL", env = "TURINGDECK_URL")]
    pub base: String,
    /// The step at which the link opens
    #[arg(long, value_name = "N", default_value = "0")]
    pub step: Count,
}
