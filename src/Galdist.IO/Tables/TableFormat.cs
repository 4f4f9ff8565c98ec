namespace Galdist.IO.Tables;

/// <summary>The formats that tables are written in.</summary>
public enum TableFormat
{
    /// <summary>Comma-separated text (.csv), with units in the header. It has no place for the seed or other metadata.</summary>
    Csv,
}
