namespace Opac.Import.Files.Tables;

/// <summary>Gives access to the table behind a file of records.</summary>
internal static class RecordFileExtensions
{
    extension(IRecordFile file)
    {
        /// <summary>The file's rows and headings, or null if it has another format than a table.</summary>
        public Table? Table => (file as MappedTable)?.Table;
    }
}
