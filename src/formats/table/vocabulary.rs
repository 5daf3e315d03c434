//! The words that tables use, in English, German, French, Spanish, Portuguese, Turkish, Indonesian and
//! Malay, Chinese, Japanese and Korean.
//!
//! In a list, `|` separates entries. An entry matches whole words, unless a `*` leaves that end open.
//! Chinese, Japanese and Korean entries match anywhere.

use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::model::TaskSide;

/// What a header suggests. The content of its column has the last word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Hint {
    Deviation,
    Successors,
    Predecessors,
    /// A number that is worked out from the task times, or that only looks like one.
    Derived,
    /// A time that is the task's only if no other column is.
    CycleTime,
    Time,
    /// Predecessors or successors.
    Relation,
    Count,
    Positions,
    Side,
    Station,
    /// Today's assignment, if no column gives stations.
    Operator,
    Workers,
    Resources,
    Robot,
    Model,
    /// A side, an id or a station.
    Position,
    From,
    To,
    Name,
    Id,
    /// An id or a name.
    Task,
}

/// The first list that matches decides.
const HINTS: [(Hint, &str); 22] = [
    (
        Hint::Deviation,
        "sd|stdev|stddev|std dev*|deviation*|sigma|σ|*abweichung|stabw|ecart type|desviacion|desvio|sapma*|deviasi|simpangan|sisihan|标准差|標準差|偏差|편차",
    ),
    (
        Hint::Successors,
        "succ*|follower*|followed by|following*|precedes|next|*nachfolg*|suivant*|posterieur*|posterior*|sucesor*|sucessor*|siguiente*|seguinte*|ardil*|sonraki|penerus|pengikut|berikut*|紧后|緊後|后续|後續|后继|后置|後続|后行|후행|후속",
    ),
    (
        Hint::Predecessors,
        "pred|preds|prede*|predc*|prec|prece*|presed*|prereq*|pre req*|pretask*|pre task*|depend*|follows|must follow|requires|prior|previous|prev|*vorganger*|*vorgaenger*|vorrang*|voraussetz*|anterior*|anterieur*|antecede*|antecess*|antece*|prealable*|oncul*|oncel*|onceki|pendahulu*|mendahului|didahului|terdahulu|sebelum*|prasyarat|紧前|緊前|前置|前序|前驱|先行|前工程|前作業|前提|선행|선후",
    ),
    (
        Hint::Derived,
        "idle|slack|cumul*|kumul*|acumul*|accumul*|start|end|finish|remaining|available|wait*|station time|station load|positional|rpw|weight|rating|allowance*|factor|variance|percent*|efficiency|cost*|date|setup|set up|leerzeit*|wartezeit*|rustzeit*|stationszeit|verteilzeit|ocioso|muerto|mort|bos|menganggur|kelonggaran|bobot|累计|累計|空闲|宽放|余裕|누적|여유|유휴",
    ),
    (
        Hint::CycleTime,
        "takt*|tact*|cycle|ct|c t|total time|zyklus*|ciclo|cevrim*|siklus|kitaran|节拍|節拍|周期|タクト|サイクル|사이클|택트",
    ),
    (
        Hint::Time,
        "time|times|*time|duration*|dur|sam|smv|tmu|sec|secs|second*|minute*|mins|hours|zeit*|*zeit|*zeiten|*dauer|sekunden|temps|duree*|tiempo*|duracion|segundos|minutos|tempo|tempos|duracao|sure|suresi|sureleri|zaman*|saniye|dakika|waktu|durasi|masa|tempoh|detik|menit|时间|時間|工时|工時|时长|耗时|工数|秒|시간|공수",
    ),
    (
        Hint::Relation,
        "after|before|immediate|nach|vor|apres|avant|despues|antes|depois|apos|sonra|setelah|selepas",
    ),
    (
        Hint::Count,
        "no of|number of|count|qty|quantity|manpower|level|anzahl|menge|nombre de operarios|nombre d|quantite|cantidad|quantidade|sayisi|adet|jumlah|bilangan|数量|人数|人數|台数|수량|인원",
    ),
    (Hint::Positions, "allowed position*|allowed station*"),
    (
        Hint::Side,
        "side|sides|direction*|l r|seite|*seite|richtung|cote|lado|taraf*|yon|yonu|sisi|arah|方位|方向|左右|侧|側|방향|좌우",
    ),
    (
        Hint::Station,
        "station*|*station|ws|wks|workcenter|work center|work centre|arbeitsplatz|poste|estacion*|puesto|estacao|posto|istasyon*|stasiun|stesen|工位|工作站|ステーション|작업장|스테이션",
    ),
    (
        Hint::Workers,
        "workers|operators|qualified|qualifiziert*|qualifies|operateurs|operarios|trabajadores|operadores|trabalhadores|isciler|可能作業者|可操作|가능 작업자",
    ),
    (
        Hint::Operator,
        "worker|operator|werker|mitarbeiter|operateur|operario|trabajador|operador|isci|pekerja|作业员|作業員|作業者|工人|작업자",
    ),
    (
        Hint::Resources,
        "resource*|machine*|m c|tool*|equipment*|fixture*|*maschine*|werkzeug*|*mittel|ressource*|outil*|equipement*|maquina*|herramienta*|equipo*|recurso*|ferramenta*|equipamento*|makine*|ekipman*|kaynak*|mesin|alat|peralatan|设备|設備|工具|机器|機械|治具|资源|설비|장비|공구|기계",
    ),
    (Hint::Robot, "robot*|robo|机器人|機器人|ロボット|로봇"),
    (
        Hint::Model,
        "model*|variant*|varian|variante*|product|produkt|produit|producto|produto|urun|produk|型号|型號|机型|产品|機種|モデル|製品|모델|제품|기종",
    ),
    (Hint::Position, "position|positions|pos|posicion|posicao|konum|posisi|位置|위치"),
    (Hint::From, "from|source|tail|von|depuis|desde|origen|origem|dari|起点|始点"),
    (Hint::To, "to|target|head|zu|vers|hasta|destino|ke|终点|終点"),
    (
        Hint::Name,
        "name|*name|desc|descri*|label|title|*beschreibung|*bezeichnung|benennung|nom|libelle|designation|intitule|nombre|nome|ad|adi|aciklama*|tanim*|nama|deskripsi|keterangan|uraian|名称|名稱|内容|內容|描述|作業名|工程名|작업명|공정명|내용|이름|명칭",
    ),
    (
        Hint::Id,
        "id|no|nr|num|number|code|key|index|seq|sequence|symbol|sl|sn|*nummer|*nr|numero|codigo|clave|kod|kodu|numara*|sira|nomor|nombor|kode|bil|编号|編號|序号|序號|代号|代码|番号|記号|번호|코드|기호|순번",
    ),
    (
        Hint::Task,
        "task*|operation*|op|ops|activit*|element*|step*|job*|process*|work|node|item|arbeits*|vorgang*|aufgabe*|tatigkeit*|schritt|avo|tache*|etape*|tarea*|operacion*|actividad*|paso|tarefa*|operac*|atividade*|etapa*|is|gorev*|islem*|operasyon*|faaliyet*|tugas*|elemen|operasi|kegiatan|aktivit*|proses|pekerjaan|kerja|任务|任務|工序|作业|作業|工程|タスク|要素|작업|공정|요소",
    ),
];

const TOTALS: &str = "total*|subtotal*|sub total|grand total|sum|summe|gesamt*|zwischensumme|somme|suma|soma|toplam*|jumlah|合计|合計|总计|總計|小计|小計|总和|합계|총계|소계";
const SUMMARIES: &str = "takt*|tact|cycle time|efficiency|average|mean|bottleneck|work content|number of|no of|output|available time|zykluszeit|mittelwert|temps de cycle|cadence|moyenne|tiempo de ciclo|promedio|eficiencia|tempo de ciclo|cevrim suresi|waktu siklus|节拍|平均|タクト|사이클|평균";
const CYCLES: &str = "cycle time|cycletime|takt|takt time|takttime|tact time|taktzeit|zykluszeit|temps de cycle|tiempo de ciclo|tempo de ciclo|cevrim suresi|waktu siklus|masa kitaran|节拍|節拍|タクトタイム|サイクルタイム|사이클 타임|사이클타임|택트타임";
const DEMANDS: &str = "demand*|bedarf|nachfrage|stuckzahl|talep|permintaan|需求|需要|수요";
const NOTHING: &str = "none|no|nil|null|nan|na|n a|nothing|empty|start|end|finish|x|0|0 0|ø|keine|keiner|kein|ohne|aucun|aucune|neant|rien|ninguno|ninguna|nada|inicio|fin|nenhum|nenhuma|yok|tidak ada|tiada|无|無|没有|なし|ナシ|無し|없음";
const CONJUNCTIONS: &str = "and|und|et|y|e|ve|dan|和|と|및";

/// Lower-case words without accents, one space between them; `taskTime2` gives `task time 2`.
pub(super) fn fold(text: &str) -> String {
    let mut folded = String::new();
    let mut previous = ' ';
    for character in text.nfkd().filter(|&c| !is_combining_mark(c)).take(200) {
        let breaks = !previous.is_alphanumeric()
            || (previous.is_lowercase() && character.is_uppercase())
            || previous.is_numeric() != character.is_numeric();
        if character.is_alphanumeric() {
            if breaks && !folded.is_empty() {
                folded.push(' ');
            }
            match character {
                'ı' => folded.push('i'),
                'ß' => folded.push_str("ss"),
                _ => folded.extend(character.to_lowercase()),
            }
        }
        previous = character;
    }
    folded
}

/// The bytes that occur in a text, a bit for each modulo 128.
fn byte_set(text: &str) -> u128 {
    text.bytes().fold(0, |set, byte| set | 1 << (byte % 128))
}

/// Entries as the text to look for, with a space at each closed end, and the set of its bytes.
pub(super) struct Words(Vec<(String, u128)>);

impl Words {
    pub fn new(list: &str) -> Self {
        let entry = |entry: &str| {
            let spaced = entry.chars().all(|c| c < '\u{1100}');
            let edge = |open: bool| if spaced && !open { " " } else { "" };
            let text =
                format!("{}{}{}", edge(entry.starts_with('*')), fold(entry), edge(entry.ends_with('*')));
            let bytes = byte_set(&text);
            (text, bytes)
        };
        Self(list.split('|').map(entry).collect())
    }

    /// Every cell of a table meets hundreds of entries, and nearly all have a byte that it lacks.
    fn candidates(&self, padded: &str) -> impl Iterator<Item = &str> + use<'_> {
        let present = byte_set(padded);
        self.0.iter().filter(move |(_, bytes)| bytes & !present == 0).map(|(entry, _)| entry.as_str())
    }

    fn occur_in(&self, padded: &str) -> bool {
        self.candidates(padded).any(|entry| padded.contains(entry))
    }

    fn start(&self, text: &str) -> bool {
        let padded = format!(" {} ", fold(text));
        self.candidates(&padded).any(|entry| padded.starts_with(entry) || padded[1..].starts_with(entry))
    }

    pub fn equal(&self, text: &str) -> bool {
        let padded = format!(" {} ", fold(text));
        self.candidates(&padded).any(|entry| entry.trim() == padded.trim())
    }
}

static HINT_WORDS: LazyLock<[(Hint, Words); 22]> =
    LazyLock::new(|| HINTS.map(|(hint, list)| (hint, Words::new(list))));

/// Every hint that the header has a word for, the decisive one first.
pub(super) fn hints(header: &str) -> impl Iterator<Item = Hint> + use<> {
    let wordy = header.contains(char::is_alphabetic);
    let padded = match header.trim() {
        "#" | "N°" | "n°" | "№" => " no ".to_owned(),
        "std" | "Std" | "STD" | "Std." => " sd ".to_owned(),
        "t" | "ti" | "tj" | "t_i" | "t_j" | "t (s)" | "t [s]" | "min" | "Min" => " time ".to_owned(),
        _ if wordy => format!(" {} ", fold(header)),
        _ => String::new(),
    };
    let lists = if padded.is_empty() { &[][..] } else { &HINT_WORDS[..] };
    lists.iter().filter(move |(_, words)| words.occur_in(&padded)).map(|(hint, _)| *hint)
}

pub(super) fn hint(header: &str) -> Option<Hint> {
    hints(header).next()
}

macro_rules! tests_of_text {
    ($($(#[$doc:meta])* $name:ident: $list:ident.$test:ident;)*) => {$(
        $(#[$doc])*
        pub(super) fn $name(text: &str) -> bool {
            static WORDS: LazyLock<Words> = LazyLock::new(|| Words::new($list));
            WORDS.$test(text)
        }
    )*};
}

tests_of_text! {
    is_total: TOTALS.start;
    /// Whether it labels a figure of the whole line.
    is_summary: SUMMARIES.start;
    is_cycle_time: CYCLES.start;
    is_demand: DEMANDS.start;
    is_conjunction: CONJUNCTIONS.equal;
    is_word_for_nothing: NOTHING.equal;
}

/// Whether a cell says that there is nothing to list: by a word, by a dash, or by being empty.
pub(super) fn is_nothing(text: &str) -> bool {
    !text.contains(|c: char| (c.is_alphanumeric() && c != 'ー') || matches!(c, '?' | '#' | '\u{fffd}'))
        || (!text.contains(|c: char| matches!(c, '1'..='9' | '#')) && is_word_for_nothing(text))
}

/// Whether a cell of a matrix marks an arc; `None` if it is neither a mark nor a blank.
pub(super) fn is_mark(text: &str) -> Option<bool> {
    match text {
        "" | "0" | "false" | "FALSE" | "False" => Some(false),
        "1" | "1.0" | "1,0" | "x" | "X" | "×" | "✓" | "✔" | "*" | "●" | "○" | "+" | "true" | "TRUE"
        | "True" => Some(true),
        _ => is_nothing(text).then_some(false),
    }
}

const SIDES: [(TaskSide, &str); 3] = [
    (
        TaskSide::Left,
        "l|left|lh|li|links|g|gauche|izq|izquierda|izquierdo|esq|esquerda|esquerdo|sol|kiri|左|左侧|左側|좌|좌측|왼쪽",
    ),
    (
        TaskSide::Right,
        "r|right|rh|re|rechts|d|droite|droit|der|derecha|derecho|dir|direita|direito|sag|kanan|右|右侧|右側|우|우측|오른쪽",
    ),
    (
        TaskSide::Either,
        "e|b|either|both|any|l r|r l|lr|beide|beliebig|egal|indifferent|les deux|ambos|cualquiera|qualquer|her iki|farketmez|bebas|keduanya|任意|两侧|両側|両方|左右|양쪽|양측",
    ),
];

pub(super) fn side(text: &str) -> Option<TaskSide> {
    static WORDS: LazyLock<[(TaskSide, Words); 3]> =
        LazyLock::new(|| SIDES.map(|(side, list)| (side, Words::new(list))));
    let named = WORDS.iter().find(|(_, words)| words.equal(text)).map(|(side, _)| *side);
    named.or_else(|| is_nothing(text).then_some(TaskSide::Either))
}
