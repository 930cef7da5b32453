//! What all of one ship's files are read with.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::FileError;
use super::audit::Audit;
use super::folder::Folder;
use super::hull::Placing;
use super::section::Field;
use super::table::{Request, Shelf, Table};
use crate::geometry::Triangle;
use crate::ship::Axes;

pub struct Reader<'a> {
    pub folder: &'a Folder,
    pub axes: Axes,
    pub lbp: f64,
    /// She gives forces in tonnes.
    pub in_tonnes: bool,
    /// How her meshes are placed.
    pub placing: Placing,
    /// Her hull's surface, once it is read.
    pub surface: Option<Vec<Triangle>>,
    /// Doubts about the data, gathered as it is read.
    pub remarks: Vec<String>,
    /// Every file read, by its name in her folder.
    pub files: BTreeMap<String, (String, Rc<[u8]>)>,
    pub shelf: Shelf,
    pub audit: &'a mut Audit,
}

impl Reader<'_> {
    /// The name for messages, and the bytes, of the file that `field` names.
    pub fn file(&mut self, field: &Field) -> Result<(String, Rc<[u8]>), FileError> {
        let key = field.text()?.replace('\\', "/");
        if let Some(read) = self.files.get(&key) {
            return Ok(read.clone());
        }
        let (name, bytes) = self.folder.named_by(field)?;
        Ok(self.files.entry(key).or_insert((name, bytes.into())).clone())
    }

    pub fn request<'c>(&self, columns: &'c [&'c str]) -> Request<'c> {
        Request {
            columns,
            axes: self.axes,
            lbp: self.lbp,
            in_tonnes: self.in_tonnes,
            ..Request::default()
        }
    }

    /// The table that `field` names, which has some of `columns`.
    pub fn table(&mut self, field: &Field, columns: &[&str]) -> Result<Table, FileError> {
        self.table_for(field, self.request(columns))
    }

    pub fn table_for(&mut self, field: &Field, request: Request) -> Result<Table, FileError> {
        let (request, file) = request.amended(field)?;
        let (name, bytes) = self.file(&file)?;
        Table::read(&self.shelf, &name, &bytes, &request)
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

    /// The same, for a part that she may not have.
    pub fn given<T>(
        &mut self,
        field: Option<Field>,
        read: impl FnOnce(&mut Self, &Field) -> Result<T, FileError>,
    ) -> Result<Option<T>, FileError> {
        field.map_or(Ok(None), |field| self.part(|reader| read(reader, &field)))
    }
}
