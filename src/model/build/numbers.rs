//! Checking the numbers of a problem: signs, ranges, shapes, and a value for every model.

use super::faults::Faults;
use super::structure::TaskIds;
use crate::model::spec::{Matrix, PerModel};
use crate::model::{Decimal, ProblemSpec, limits};

pub(super) fn check(spec: &ProblemSpec, ids: &TaskIds, faults: &mut Faults) {
    check_limits(spec, faults);
    check_demands(spec, faults);
    for (index, task) in spec.tasks.iter().enumerate() {
        if task.time.is_none() && spec.robots.is_empty() {
            faults.task(index, "time", format!("task \"{}\" has no time; give it one", task.id));
        }
        for (field, what, value) in [("time", "time", &task.time), ("time_sd", "deviation", &task.time_sd)] {
            if let Some(fault) = value.as_ref().and_then(|value| time_fault(spec, value)) {
                faults.task(index, field, format!("the {what} of task \"{}\" {fault}", task.id));
            }
        }
    }
    check_setups(spec, spec.setups.as_ref(), "setups", faults);
    for (index, robot) in spec.robots.iter().enumerate() {
        for (task, time) in &robot.times {
            let fault = if ids.contains_key(task) {
                time_fault(spec, time).map(|fault| format!("the time of task \"{task}\" {fault}"))
            } else {
                Some(format!("\"{task}\" is no task; correct it or add that task"))
            };
            if let Some(fault) = fault {
                faults
                    .field(format!("robots[{index}].times"), format!("for robot \"{}\", {fault}", robot.id));
            }
        }
        check_setups(spec, robot.setups.as_ref(), &format!("robots[{index}].setups"), faults);
    }
    let robots = spec.robots.iter().enumerate().map(|(index, robot)| ("robots", index, robot.power));
    let resources =
        spec.resources.iter().enumerate().map(|(index, resource)| ("resources", index, resource.power));
    for (list, index, _) in
        robots.chain(resources).filter(|(.., power)| power.is_some_and(|p| p < Decimal::ZERO))
    {
        faults.field(format!("{list}[{index}].power"), "the power is negative; give 0 or more");
    }
}

fn check_limits(spec: &ProblemSpec, faults: &mut Faults) {
    if let Some(cycle) = spec.cycle_time.filter(|&cycle| cycle <= Decimal::ZERO) {
        faults.field("cycle_time", format!("the cycle time is {cycle}; give one above 0"));
    }
    if let Some(stations) = spec.stations.filter(|stations| !(1..=limits::POSITIONS).contains(stations)) {
        faults.field("stations", format!("the station limit is {stations}; give 1 to {}", limits::POSITIONS));
    }
    if let Some(copies) = spec.max_copies.filter(|copies| !(1..=limits::COPIES).contains(copies)) {
        faults.field("max_copies", format!("the number of copies is {copies}; give 1 to {}", limits::COPIES));
    }
    if let Some(standby) = spec.standby.filter(|standby| !(Decimal::ZERO..=Decimal::ONE).contains(standby)) {
        faults.field("standby", format!("the standby share is {standby}; give 0 to 1, such as 0.1 for 10%"));
    }
}

fn check_demands(spec: &ProblemSpec, faults: &mut Faults) {
    for (index, model) in spec.models.iter().enumerate().filter(|(_, model)| model.demand == 0) {
        let message = format!("model \"{}\" has no demand; give at least 1 or remove the model", model.id);
        faults.field(format!("models[{index}].demand"), message);
    }
    let total: u64 = spec.models.iter().map(|model| u64::from(model.demand)).sum();
    if total > limits::DEMAND {
        let message =
            format!("the total demand of {total} is above {}; give it for a shorter period", limits::DEMAND);
        faults.field("models", message);
    }
}

/// Completes the sentence "the time of task x …".
fn time_fault(spec: &ProblemSpec, time: &PerModel<Decimal>) -> Option<String> {
    let negative = time.values().find(|&&value| value < Decimal::ZERO);
    model_fault(spec, time).or_else(|| negative.map(|value| format!("is {value}; give 0 or more")))
}

fn model_fault<T>(spec: &ProblemSpec, value: &PerModel<T>) -> Option<String> {
    let PerModel::ByModel(values) = value else { return None };
    if let Some(unknown) = values.keys().find(|key| !spec.models.iter().any(|model| &model.id == *key)) {
        return Some(format!("is given for \"{unknown}\", which is no model; add it to \"models\""));
    }
    if values.is_empty() {
        return Some("is empty; give a value".to_owned());
    }
    let missing = spec.models.iter().find(|model| !values.contains_key(&model.id))?;
    Some(format!("is missing for model \"{}\"; give 0 if that model does not need it", missing.id))
}

fn check_setups(spec: &ProblemSpec, setups: Option<&PerModel<Matrix>>, path: &str, faults: &mut Faults) {
    let Some(setups) = setups else { return };
    if let Some(fault) = model_fault(spec, setups) {
        faults.field(path, format!("the setup matrix {fault}"));
    }
    let tasks = spec.tasks.len();
    for matrix in setups.values() {
        if matrix.len() != tasks {
            faults.field(
                path,
                format!("the setup matrix has {} rows; give one per task, {tasks}", matrix.len()),
            );
        } else if let Some(row) = matrix.iter().position(|row| row.len() != tasks) {
            let message = format!("the row has {} entries; give one per task, {tasks}", matrix[row].len());
            faults.field(format!("{path}[{row}]"), message);
        } else if let Some(at) = matrix.iter().flatten().position(|&setup| setup < Decimal::ZERO) {
            faults.field(
                format!("{path}[{}][{}]", at / tasks, at % tasks),
                "the setup is negative; give 0 or more",
            );
        }
    }
}
