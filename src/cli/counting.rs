//! The commands that count links and joints.

use std::path::PathBuf;

use itertools::Itertools;
use kinedraft::Chains;
use serde_json::json;

#[derive(clap::Subcommand)]
pub enum Counting {
    /// List the kinematic chains that have so many links and freedoms
    #[command(
        after_help = "Examples:\n  kinedraft chains --links 8\n  kinedraft chains --links 7 --dof 2 --svg atlas.svg"
    )]
    Chains {
        /// The number of links, with the frame
        #[arg(long, value_name = "N")]
        links: usize,
        /// The degrees of freedom
        #[arg(long, value_name = "F", default_value_t = 1)]
        dof: usize,
        /// Draw the chains in this SVG file
        #[arg(long, value_name = "FILE", visible_alias = "atlas")]
        svg: Option<PathBuf>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Count a mechanism's freedoms from its numbers of links and pairs
    #[command(
        after_help = "Examples:\n  kinedraft mobility --links 3 --joints 2 --higher 1   (a cam and its follower)\n  \
                            kinedraft mobility --links 4 --spatial 2,0,2         (an RSSR linkage)"
    )]
    Mobility {
        /// The number of links, with the frame
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
        links: u32,
        /// In the plane: pins and slides; a pin through k links counts k − 1 times
        #[arg(long, value_name = "J", visible_alias = "lower", required_unless_present = "spatial")]
        joints: Option<u32>,
        /// In the plane: pairs that both roll and slide, such as cams and gear teeth
        #[arg(long, value_name = "H", default_value_t = 0)]
        higher: u32,
        /// In space: the numbers of pairs with 1, 2, 3, 4 and 5 freedoms
        #[arg(long, value_name = "J1,J2,…", value_parser = pair_counts, conflicts_with_all = ["joints", "higher"])]
        spatial: Option<[u32; 5]>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

/// What a command prints, and a file that it asks to have written.
pub struct Answer {
    pub text: String,
    pub file: Option<(PathBuf, Vec<u8>)>,
}

/// Why there is no answer, and the exit code that goes with it.
pub struct Refusal {
    pub diagnostic: kinedraft::Diagnostic,
    pub exit: u8,
}

impl Counting {
    pub fn run(self) -> Result<Answer, Refusal> {
        match self {
            Self::Chains { links, dof, svg, json } => {
                let exit = if links > Chains::MOST_LINKS { 2 } else { 1 };
                let found = Chains::new(links, dof).map_err(|diagnostic| Refusal { diagnostic, exit })?;
                let file = svg.map(|path| found.atlas().map(|atlas| (path, atlas))).transpose();
                let file = file.map_err(|diagnostic| Refusal { diagnostic, exit: 2 })?;
                let text =
                    if json { chains_json(&found, links, dof) } else { chains_text(&found, links, dof) };
                Ok(Answer { text, file })
            }
            Self::Mobility { links, joints, higher, spatial, json } => {
                let count = match spatial {
                    Some(pairs) => Count { links, freedoms: 6, pairs: pairs.into() },
                    None => Count { links, freedoms: 3, pairs: vec![joints.unwrap_or(0), higher] },
                };
                Ok(Answer { text: if json { count.json() } else { count.text() }, file: None })
            }
        }
    }
}

fn pair_counts(text: &str) -> Result<[u32; 5], String> {
    let counts: Result<Vec<u32>, _> = text.split(',').map(|count| count.trim().parse()).collect();
    match counts {
        Ok(counts) if counts.len() <= 5 => {
            Ok(std::array::from_fn(|index| counts.get(index).copied().unwrap_or(0)))
        }
        _ => Err("give up to five whole numbers with commas between them, such as 2,0,2".into()),
    }
}

fn chains_json(found: &Chains, links: usize, dof: usize) -> String {
    let chains = found.chains().iter().map(|chain| &chain.joints).collect_vec();
    let (joints, assortments) = (found.joints(), found.assortments());
    let all =
        json!({ "links": links, "dof": dof, "joints": joints, "assortments": assortments, "chains": chains });
    format!("{all}\n")
}

fn chains_text(found: &Chains, links: usize, dof: usize) -> String {
    /// More chains than this are only counted.
    const MOST_LISTED: usize = 40;
    const NAMES: [&str; 7] = ["binary", "ternary", "quaternary", "5-joint", "6-joint", "7-joint", "8-joint"];
    let (chains, joints) = (found.chains(), found.joints());
    let counted = |count: usize| format!("{count} {}", if count == 1 { "chain" } else { "chains" });
    let mut text = format!(
        "{links} links with mobility {dof} have {joints} joints, and make {}.\n",
        counted(chains.len())
    );
    for assortment in found.assortments() {
        let kinds = assortment.iter().zip(NAMES).filter(|(count, _)| **count > 0);
        let kinds = kinds.map(|(count, name)| format!("{count} {name}")).join(", ");
        let members =
            chains.iter().enumerate().filter(|(_, chain)| chain.assortment == assortment).collect_vec();
        text += &format!("  {kinds}: {}\n", counted(members.len()));
        for (index, chain) in members.into_iter().filter(|_| chains.len() <= MOST_LISTED) {
            let joints = chain.joints.iter().map(|[one, other]| format!("{one}-{other}")).join(" ");
            text += &format!("    {:>2}. {joints}\n", index + 1);
        }
    }
    if chains.len() <= MOST_LISTED {
        text + "Each joint is given by the two links that it connects.\n"
    } else {
        text + "--json lists the joints of each chain.\n"
    }
}

/// Kutzbach's count.
struct Count {
    links: u32,
    /// Those of a free body: 3 in the plane, 6 in space.
    freedoms: i64,
    /// The numbers of pairs that leave one freedom, two freedoms, and so on.
    pairs: Vec<u32>,
}

impl Count {
    /// How many freedoms each kind of pair takes away, and how many such pairs there are.
    fn terms(&self) -> impl Iterator<Item = (i64, i64)> {
        (1..self.freedoms)
            .rev()
            .zip(self.pairs.iter().copied().map(i64::from))
            .filter(|&(_, count)| count > 0)
    }

    fn mobility(&self) -> i64 {
        self.freedoms * (i64::from(self.links) - 1)
            - self.terms().map(|(taken, count)| taken * count).sum::<i64>()
    }

    fn json(&self) -> String {
        let space = if self.freedoms == 3 { "planar" } else { "spatial" };
        format!(
            "{}\n",
            json!({ "space": space, "links": self.links, "pairs": self.pairs, "mobility": self.mobility() })
        )
    }

    fn text(&self) -> String {
        let (mobility, pairs) = (self.mobility(), self.terms().map(|(_, count)| count).sum::<i64>());
        let terms = self.terms().map(|(taken, count)| format!(" − {taken}·{count}")).join("");
        let meaning = match mobility {
            _ if pairs + 1 < i64::from(self.links) => "There are too few pairs to join all the links.".into(),
            ..0 => "It is an overconstrained structure, unless special proportions let it move.".into(),
            0 => "It is a structure, unless special proportions let it move.".into(),
            1 => "It is a mechanism that one input drives.".into(),
            _ => format!(
                "It needs {mobility} inputs, less one for each idle freedom such as a roller's or a rod's spin."
            ),
        };
        format!("F = {}·({} − 1){terms} = {mobility}\n{meaning}\n", self.freedoms, self.links)
    }
}
