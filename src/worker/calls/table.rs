//! Tables: importing them, editing a line as one, and exporting lines and plans.

use serde::{Deserialize, Serialize};

use crate::formats::table::editor::{Edit, Refusal};
use crate::formats::table::{self, Choices, Preview};
use crate::formats::{export, json, lp, tagged};
use crate::model::{PlanSpec, Problem};
use crate::worker::{Bytes, Call, Kind, Packed};

#[derive(Serialize, Deserialize)]
pub struct PreviewTable(pub Bytes, pub Choices);

impl Call for PreviewTable {
    const NAME: &'static str = "preview-table";
    const WORKER: Kind = Kind::Auxiliary;
    type Reply = Preview;

    fn answer(self) -> Result<Preview, String> {
        table::preview(&self.0.0, &self.1).map_err(|error| error.to_string())
    }
}

#[derive(Serialize, Deserialize)]
pub struct EditLine(pub Packed, pub Edit);

impl Call for EditLine {
    const NAME: &'static str = "edit-line";
    const WORKER: Kind = Kind::Auxiliary;
    type Reply = Result<Packed, Refusal>;

    fn answer(self) -> Result<Self::Reply, String> {
        Ok(self.1.apply(self.0.into_spec()).map(Packed::from))
    }
}

/// Writes a file of the line, or with a plan, of that plan. The reply has notes on what it leaves out.
#[derive(Serialize, Deserialize)]
pub struct WriteFile {
    pub extension: String,
    /// Without one, the file is the template workbook.
    pub spec: Option<Packed>,
    pub plan: Option<PlanSpec>,
}

impl Call for WriteFile {
    const NAME: &'static str = "write-file";
    const WORKER: Kind = Kind::Auxiliary;
    type Reply = (Bytes, Vec<String>);

    fn answer(self) -> Result<Self::Reply, String> {
        self.write().map(|(bytes, notes)| (Bytes(bytes), notes)).map_err(|error| error.to_string())
    }
}

impl WriteFile {
    fn write(self) -> Result<(Vec<u8>, Vec<String>), Box<dyn std::error::Error>> {
        let alone = |bytes| (bytes, Vec::new());
        let Some(spec) = self.spec else { return Ok(alone(export::template()?)) };
        // JSON also holds a line that is still unfinished.
        if self.extension == "json" {
            let text = self.plan.map_or_else(|| json::write(&*spec.0), |plan| json::write(&plan));
            return Ok(alone(text.into_bytes()));
        }
        let problem = Problem::new(spec.into_spec())?;
        Ok(match (self.extension.as_str(), self.plan.map(|plan| plan.resolve(&problem)).transpose()?) {
            ("xlsx", Some(plan)) => alone(export::plan_workbook(&problem, &plan)?),
            (_, Some(plan)) => alone(export::plan_csv(&problem, &plan)),
            ("xlsx", None) => export::problem_workbook(&problem)?,
            ("csv", None) => export::problem_csv(&problem)?,
            ("lp", None) => lp::write(&problem).map(|(text, notes)| (text.into_bytes(), notes))?,
            (_, None) => tagged::write(&problem).map(|(text, notes)| (text.into_bytes(), notes))?,
        })
    }
}
