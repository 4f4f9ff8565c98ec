namespace Galdist.IO.Tables;

/// <summary>A file cannot be read as what was asked for. The message names the file, the place and the cause.</summary>
public sealed class TableFormatException : FormatException
{
    internal TableFormatException(string fileName, string problem, Exception? inner = null)
        : base($"{fileName}: {problem}", inner) => FileName = fileName;

    internal TableFormatException(string fileName, string place, long line, string? column, string problem)
        : base(Invariant($"{fileName}, {place} {line}{(column is null ? "" : $", column \"{column}\"")}: {problem}")) =>
        (FileName, Line, Column) = (fileName, line, column);

    internal TableFormatException(TableFormatException plain, string more)
        : base(plain.Message + more, plain.InnerException) =>
        (FileName, Line, Column, Text) = (plain.FileName, plain.Line, plain.Column, plain.Text);

    /// <summary>The file's path, or the name given to a stream.</summary>
    public string FileName { get; }

    /// <summary>
    /// The line of a text file, or the row of a FITS or VOTable table, from 1; null if the whole file is at fault.
    /// </summary>
    public long? Line { get; }

    /// <summary>The name of the column at fault, if it is one cell.</summary>
    public string? Column { get; }

    /// <summary>The text of the cell at fault, if it is one cell.</summary>
    public string? Text { get; internal init; }

    /// <summary>Whether the fault is confined to one row, so that reading could go on with the next.</summary>
    internal bool IsSkippable { get; init; }

    /// <summary>The kind of column that the file lacks, such as "Modulus", if that is the fault.</summary>
    internal string? MissingRole { get; init; }
}
