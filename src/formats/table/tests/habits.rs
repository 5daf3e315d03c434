//! Each kind of habit on a line of four tasks.

use super::*;
use crate::formats::table::{Dashes, Role};

const LINE: &str = "5 7.5<1 3<1 9<2<3";

fn all_give_the_line(tables: &[&str]) {
    let wrong = tables.iter().filter_map(|table| {
        let found = crate::formats::read_any(table.as_bytes(), &Choices::default())
            .map(|reading| outline(reading.problem.spec()));
        (found.as_deref() != Ok(LINE)).then(|| format!("{table}\n=> {found:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn headers_are_known_in_each_language_wherever_the_columns_stand() {
    for [id, time, before] in [
        ["Work element", "Std. time", "Must follow"],
        ["Nr.", "Vorgabezeit", "Vorgaenger"],
        ["Tâche", "Durée", "Tâches antérieures"],
        ["Actividad", "Duración", "Predecesora"],
        ["Tarefa", "Tempo", "Precedência"],
        ["GÖREV", "İŞLEM SÜRESİ", "ÖNCÜLLER"],
        ["Elemen Kerja", "Waktu Baku", "Pendahulu"],
        ["Tugasan", "Masa", "Prasyarat"],
        ["工序", "作业时间", "紧前工序"],
        ["要素作業", "作業時間", "先行作業"],
        ["공정", "소요시간", "선행공정"],
    ] {
        let table = format!("zz;{before};{time};{id}\n9;;5;A\n8;A;7,5;B\n2;A;3;C\n1;B,C;9;D");
        let notes = read(table.as_bytes(), &Choices::default()).unwrap().notes;
        assert_eq!(
            (outline(&spec(&table)).as_str(), &notes[..]),
            (LINE, &["Not used: \"zz\".".to_owned()][..]),
            "{table}"
        );
    }
}

#[test]
fn unknown_headers_fall_back_on_the_content() {
    all_give_the_line(&[
        "Zadanie;Opis;Czas;Poprzedniki\n1;Montaż osi;5;\n2;Koło;7,5;1\n3;Rama tylna;3;1\n4;Pakowanie;9;2,3",
        "Задача,Время,Предшественники\nА,5,-\nБ,7.5,А\nВ,3,А\nГ,9,\"Б, В\"",
        "A\t5\t-\nB\t7.5\tA\nC\t3\tA\nD\t9\tB C",
        "Task,Time,Needs\nA,5,\nB,7.5,A\nC,3,A\nD,9,B C",
        "Task,Time,Before\nA,5,B C\nB,7.5,D\nC,3,D\nD,9,",
    ]);
}

#[test]
fn lists_are_read_however_they_are_written() {
    for list in [
        "\"2, 3\"",
        "2;3",
        "2 & 3",
        "2 and 3",
        "2/3",
        "2-3",
        "2+3",
        "[2, 3]",
        "\"('2', '3')\"",
        "2,3",
        "02 03",
        "2.3",
        "２、３",
        "2..3",
        "\"2\n3\"",
    ] {
        all_give_the_line(&[&format!("id,time,predecessors\n1,5,none\n2,7.5,1.0\n3,3,1\n4,9,{list}")]);
    }
    all_give_the_line(&[
        "Task,Time,Predecessors,Predecessor time\n1,5,-1,\n2,7.5,1FS,5\n3,3,1→3,5\n4,9,2,7.5\n,,3,3",
        "Task,Time,Pred 1,Pred 2\nA,5,,\nB,7.5,a,\nC,3,a,\nD,9,b,c",
        "Task,Time,Predecessors\nA,5,N/A\nB,7.5,A\nC,3,A\nD,9,BC",
        "Task,Time,Predecessors\nT1,5,0\nT2,7.5,1\nT3,3,1\nT4,9,2 3",
        "Task,Time,Predecessors\n0,5,-\n1,7.5,0\n2,3,0\n3,9,1 2",
        "Task,Time,Predecessors\n10,5,\n20,7.5,10\n30,3,10\n40,9,20.3",
        "Task,Time,Predecessors\n1.1,5,\n1.2,7.5,1.1\n2.1,3,1.1\n2.2,9,1.2;2.1",
        "No,Task,Time,Depends on\n1,Cut and trim,5,\n2,Sew,7.5,cut and trim\n3,Dye,3,Cut and trim\n4,Pack,9,Sew; Dye",
    ]);
}

#[test]
fn tables_are_found_in_any_arrangement() {
    all_give_the_line(&[
        "Task,A,B,C,D\nTime,5,7.5,3,9\nPredecessors,-,A,A,B C",
        "| Task | Time | Predecessors |\n|---|---|---|\n| A | 5 | - |\n| B | 7.5 | A |\n| C | 3 | A |\n| D | 9 | B, C |",
        "Task Task time Immediate predecessor\nA 5 -\nB 7.5 A\nC 3 A\nD 9 B, C",
        "Task Name Time (s) Predecessors\n1 Cut the cloth 5 -\n2 Sew 7.5 1\n3 Dye it red 3 1\n4 Pack 9 2 3",
        "Task  Task time  Predecessors\nA     5          -\nB     7.5        A\nC     3          A\nD     9          B, C",
        "sep=;\nTask;Time;Predecessors\nA;5;\nB;7,5;A\nC;3;A\nD;9;B,C",
        "\"Task,Time,Predecessors\"\n\"A,5,\"\n\"B,7.5,A\"\n\"C,3,A\"\n\"D,9,B C\"",
        "Task,Time,,From,To\n1,5,,1,2\n2,7.5,,1,3\n3,3,,2,4\n4,9,,3,4",
        "Task,Time\n1,5\n2,7.5\n3,3\n4,9\n\nFrom,To\n1,2\n1,3\n2,4\n3,4",
        "Task,Time,A,B,C,D\nA,5,,,,\nB,7.5,x,,,\nC,3,x,,,\nD,9,,x,x,",
        ",Task,Time,Immediate\n,,(s),predecessors\n,A,5,\n,B,7.5,A\n,C,3,A\n,D,9,B C",
        "Line 4, rev. 2\nBy:,J. Doe\n\nTask,Time,Predecessors\nFrame,,\n1,5,\n2,7.5,1\nSubtotal,12.5,\n\nTask,Time,Predecessors\n3,3,1\n4,9,2 3\nTotal,24.5,\nEfficiency,0.8,\nApproved by,J. Doe,",
        "Task name,Time,Predecessors\nCut,5,\nSew,7.5,Cut\nTotal check,3,Cut\nPack,9,Sew;Total check\nTotal,24.5,",
        "Task,Time,Idle time,Cumulative time,Takt time,Predecessors,No. of followers\nA,5,1,5,10,,3\nB,7.5,2,12.5,10,A,1\nC,3,3,15.5,10,A,1\nD,9,0,24.5,10,B C,0",
    ]);
}

#[test]
fn times_are_read_in_any_notation() {
    for (times, expected, unit) in [
        (["1.250,5", "1.250", "7"], "1250.5 1250 7", None),
        (["1,250.5", "1,250", "1 250"], "1250.5 1250 1250", None),
        (["18,5", "27.5", ",5"], "18.5 27.5 0.5", None),
        (["12 s", "1 min 6 sec", "1,5min"], "12 66 90", Some("s")),
        (["0.5 min", "2 min", "0"], "0.5 2 0", Some("min")),
        (["0:01:06,5", "1:06", "45"], "66.5 66 45", Some("s")),
        (["１２", "0.3333333333333", "1e2"], "12 0.333333 100", None),
    ] {
        let [one, two, three] = times;
        let spec = spec(format!("id\ttime\tpredecessors\n1\t{one}\t\n2\t{two}\t\n3\t{three}\t"));
        assert_eq!((outline(&spec).as_str(), spec.time_unit.as_deref()), (expected, unit));
    }
}

#[test]
fn models_robots_and_a_stated_cycle_time_are_taken() {
    let models =
        spec("Takt time:,20\n\nTask,Time (s),,Predecessors\n,Model A,Model B,\n1,5,6,\n2,7,-,1\nDemand,3,2,");
    let demands: Vec<_> = models.models.iter().map(|model| (model.id.as_str(), model.demand)).collect();
    assert_eq!((outline(&models).as_str(), &demands[..]), ("5/6 7/0<1", &[("A", 3), ("B", 2)][..]));
    assert_eq!(models.cycle_time, Some(20.into()));

    let robots = spec("Task,Robot 1,Robot 2,Predecessors\n1,5,6,\n2,7,,1").robots;
    assert_eq!(robots.iter().map(|robot| robot.times.len()).collect::<Vec<_>>(), [2, 1]);
}

#[test]
fn merged_and_named_stations_become_the_current_plan() {
    let plan =
        spec("Station,Task,Time,Predecessors\nST10,A,5,\n,B,7,A\nST20,C,3,A\n,D,9,B C").current.unwrap();
    let stations: Vec<_> =
        plan.stations.iter().map(|station| (station.position, station.tasks.concat())).collect();
    assert_eq!(stations, [(1, "AB".to_owned()), (2, "CD".to_owned())]);
}

#[test]
fn legacy_encodings_are_recognised_by_their_headers() {
    for (encoding, header) in [
        (encoding_rs::WINDOWS_1254, "Görev;İşlem süresi;Öncül;Açıklama"),
        (encoding_rs::GBK, "工序;时间;紧前工序;名称"),
        (encoding_rs::SHIFT_JIS, "作業;時間;先行作業;内容"),
        (encoding_rs::EUC_KR, "작업;시간;선행작업;내용"),
    ] {
        let name = header.rsplit(';').next().unwrap();
        let text = format!("{header}\n1;5;;{name}\n2;7,5;1;b\n3;3;1;c\n4;9;2,3;d");
        let spec = spec(encoding.encode(&text).0);
        assert_eq!((outline(&spec).as_str(), spec.tasks[0].name.as_deref()), (LINE, Some(name)));
    }
}

#[test]
fn what_could_mean_two_things_is_asked_or_refused() {
    let tall = (1..=10).map(|task| format!("{task},5,\n")).collect::<String>();
    for (table, expected) in [
        ("id;time;predecessors\n1;1.250;\n2;735;1", "--decimal-mark comma"),
        ("id,time,predecessors\n1,5,\n2,5,\n3,5,\n4,5,1-3", "--dashes range"),
        ("id,time,predecessors\n1,5,\n2,5,1\n\nFinal check,4,", "--keep-rows 5"),
        ("id,time,Qty2\n1,5,\n2,5,1\n3,5,1", "--precedence chain"),
        ("id,time,predecessors\n1,1.5 min,\n2,45,1", "has no unit"),
        ("id,predecessors,time\n1,,5\n2,,5\n3,1,2,9", "past the last header"),
        ("id,name,time,predecessors\n1,\"Cut,5,\n2,Sew,7,1\n3,Dye,3,1", "a quote opens here"),
        ("id,time,predecessors\n1,5,\n2,,\n3,4,1", "task \"2\" has no time"),
        ("id,time,predecessors\n1,5,\n,6,1\n3,4,1", "has no id"),
        ("id,time,predecessors\n1,5,\n2,6,?\n3,4,#REF!", "\"?\" is no task"),
        (&format!("id,time,predecessors\n{tall}11,5,8.1"), "may end in task 1 or 10"),
    ] {
        assert!(refusal(table).contains(expected), "{table}\n=> {}", refusal(table));
    }
    let dashed = "id,time,predecessors\n1,5,\n2,5,\n3,5,\n4,5,1-3";
    let with = |dashes| outline(&spec_with(dashed, &Choices { dashes: Some(dashes), ..Choices::default() }));
    assert_eq!([Dashes::Range, Dashes::List].map(with), ["5 5 5 5<1<2<3", "5 5 5 5<1<3"]);
}

#[test]
fn all_faults_are_listed_at_once() {
    let message = refusal("id,time,predecessors\n1,five,\n\n2,-1,9\n2,4,1");
    let places: Vec<_> = message.lines().map(|line| line.split(" (").next().unwrap()).collect();
    assert_eq!(places, ["row 2, column B", "row 4, column B", "row 4, column C", "row 5, column A"]);
}

#[test]
fn a_header_copied_from_a_page_still_gives_its_unit() {
    let line =
        spec("Task Performance Time (minutes) Task Must Follow\nA 10 —\nB 11 A\nC 5 B\nD 4 B\nE 12 C, D");
    assert_eq!((outline(&line).as_str(), line.time_unit.as_deref()), ("10 11<1 5<2 4<2 12<3<4", Some("min")));
}

#[test]
fn a_plant_workbook_has_its_demands_on_a_sheet_and_its_own_names_for_things() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let tasks = [
        ["Op", "Time Standard (mm:ss)", "Time Heavy (mm:ss)", "Predecessors", "Tool", "Station"],
        ["10", "0:27", "0:31", "", "Presse", "ST10"],
        ["20", "0:45", "1:05", "10", "presse ", "ST20"],
    ];
    workbook.add_worksheet().write_row_matrix(0, 0, tasks).unwrap();
    let demands = [["Variant", "Per shift"], ["Heavy", "40"], ["Standard", "120"]];
    workbook.add_worksheet().set_name("Demand").unwrap().write_row_matrix(0, 0, demands).unwrap();
    let reading = read(&workbook.save_to_buffer().unwrap(), &Choices::default());
    let answered = Choices {
        columns: ["B", "C"].map(|key| (key.to_owned(), Role::ModelTime)).into(),
        ..Choices::default()
    };
    assert!(reading.unwrap_err().to_string().contains("Which is it?"));

    let reading = read(&workbook.save_to_buffer().unwrap(), &answered).unwrap();
    let models: Vec<_> =
        reading.problem.models().iter().map(|model| (model.id.as_str(), model.demand)).collect();
    assert_eq!((models, reading.problem.resources().len()), (vec![("Standard", 120), ("Heavy", 40)], 1));
    for note in ["\"presse\" is read as \"Presse\".", "so \"ST20\" is station 2."] {
        assert!(reading.notes.iter().any(|found| found.ends_with(note)), "{:?}", reading.notes);
    }
}

#[test]
fn whole_minutes_on_a_clock_may_be_a_spreadsheets_misreading() {
    let is_warned = |times: [&str; 2]| {
        let table = format!("id,time,after\nA,{},\nB,{},A", times[0], times[1]);
        read(table.as_bytes(), &Choices::default()).unwrap().notes.concat().contains("whole minutes")
    };
    assert_eq!(
        [["1:06:00", "0:45:00"], ["0:01:06", "0:01:00"], ["1:00", "2:00"]].map(is_warned),
        [true, false, false]
    );
}

#[test]
fn a_chosen_encoding_holds_where_the_text_passes_for_damaged_utf8() {
    let table = b"id,name,time,after\n1,\xC2\xA5\xC2\xA5\xC2\xA5,5,\n2,x\xB0a,7,1";
    let choices = Choices { encoding: Some("gbk".to_owned()), ..Choices::default() };
    let name = |line: ProblemSpec| line.tasks[0].name.clone().unwrap();
    assert_eq!([name(spec(table)), name(spec_with(table, &choices))], ["¥¥¥", "楼楼楼"]);
}
