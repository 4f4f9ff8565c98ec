namespace Galdist;

/// <summary>A column of a user's table that Galdist does not interpret, with a cell for each row.</summary>
internal sealed record TextColumn(string Header, string? Unit, IReadOnlyList<string> Cells);
