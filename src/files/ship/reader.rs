//! What all of one ship's files are read with.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::placement::Placement;
use crate::files::folder::Folder;
use crate::formats::FileError;
use crate::formats::table::{Request, Table, TableCache};
use crate::formats::toml::Field;
use crate::geometry::Triangle;
use crate::ship::Part;
use crate::units::Axes;
use crate::verify::Audit;

pub struct Reader<'a> {
    pub folder: &'a Folder,
    pub axes: Axes,
    pub lbp: f64,
    pub breadth: f64,
    /// The ship gives forces in tonnes.
    pub in_tonnes: bool,
    /// A column with no unit is in feet, long tons and their like.
    pub is_us: bool,
    /// The tonnes in plain "tons", once a table has shown that.
    pub ton: Option<f64>,
    /// How its meshes are placed.
    pub placement: Placement,
    /// The hull's surface, once it is read.
    pub surface: Option<Vec<Triangle>>,
    /// Doubts about the data, gathered as it is read.
    pub remarks: Vec<String>,
    /// Every file read, by its name in the ship's folder.
    pub files: BTreeMap<String, (String, Rc<[u8]>)>,
    pub cache: TableCache,
    pub audit: &'a mut Audit,
}

impl<'a> Reader<'a> {
    /// For a ship with metric tables and forces in kN.
    pub fn new(
        folder: &'a Folder,
        axes: Axes,
        [lbp, breadth]: [f64; 2],
        audit: &'a mut Audit,
    ) -> Self {
        Self {
            folder,
            axes,
            lbp,
            breadth,
            in_tonnes: false,
            is_us: false,
            ton: None,
            placement: Placement::default(),
            surface: None,
            remarks: Vec::new(),
            files: BTreeMap::new(),
            cache: TableCache::default(),
            audit,
        }
    }

    /// The name for messages, and the bytes, of the file that `field` names.
    pub fn file(&mut self, field: &Field) -> Result<(String, Rc<[u8]>), FileError> {
        let key = field.read::<String>()?.replace('\\', "/");
        if let Some(read) = self.files.get(&key) {
            return Ok(read.clone());
        }
        let (name, bytes) = self.folder.named_by(field)?;
        Ok(self.files.entry(key).or_insert((name, bytes.into())).clone())
    }

    /// For a table that has some of `columns`, and must have the first so many that are `required`.
    pub fn request<'c>(&self, columns: &'c [&'c str], required: usize) -> Request<'c> {
        let Self { axes, lbp, in_tonnes, is_us, ton, .. } = *self;
        Request {
            columns,
            required: &columns[..required],
            axes,
            lbp,
            in_tonnes,
            is_us,
            ton,
            ..Request::default()
        }
    }

    /// Lets `read` take its figures from the table that `field` names, for that `part` of the ship. No table is read any other
    /// way, so whatever `read` leaves unused is always remarked on.
    pub fn with_table<T>(
        &mut self,
        (field, part): (&Field, Part),
        request: Request,
        read: impl FnOnce(&mut Self, &mut Table, &Request) -> Result<T, FileError>,
    ) -> Result<T, FileError> {
        let (request, file) = request.for_source(field)?;
        let (name, bytes) = self.file(&file)?;
        let mut table = Table::read(&self.cache, &name, &bytes, &request)?;
        self.cache.finish(&table);
        let found = read(self, &mut table, &request)?;
        let is_known = |column: &_| match table.name(*column) {
            // In the tonnes of the hydrostatics, if those were metric.
            "displacement" => request.ton.is_none() && table.column("lcb").is_none(),
            "lcg" | "tcg" | "vcg" => table.has_metric_centres.get(),
            // One in ft4 would be overstated, which is on the safe side.
            "inertia" => table.has_metric_centres.get() && !table.is_a_moment(*column),
            _ => false,
        };
        for column in table.taken_as_metric().filter(|column| !is_known(column)) {
            let why = "has no unit, and other columns are in US units: add it to the heading, or give this table `units`";
            self.audit.left_out(&table, column, why.to_owned());
        }
        self.audit.place(&part, &[]);
        self.ton = self.ton.or(table.ton);
        table.remarks(&request).into_iter().for_each(|remark| self.remark(remark));
        if self.audit.goes_on {
            let purpose = request
                .owner
                .first()
                .map_or(field.key().to_owned(), |id| format!("{} of {id}", field.key()));
            self.audit.accounts.push(table.account(&purpose));
        }
        Ok(found)
    }

    /// Notes a doubt, once.
    pub fn remark(&mut self, remark: String) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    /// An audit that goes on notes a part that cannot be read, and leaves it out.
    pub fn part<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, FileError>,
    ) -> Result<Option<T>, FileError> {
        match read(self) {
            Err(error) if self.audit.goes_on => {
                self.audit.unreadable(error);
                Ok(None)
            }
            read => read.map(Some),
        }
    }

    /// The same, for a part that the ship may not have.
    pub fn given<T>(
        &mut self,
        field: &Option<Field>,
        read: impl FnOnce(&mut Self, &Field) -> Result<T, FileError>,
    ) -> Result<Option<T>, FileError> {
        field.as_ref().map_or(Ok(None), |field| self.part(|reader| read(reader, field)))
    }
}
