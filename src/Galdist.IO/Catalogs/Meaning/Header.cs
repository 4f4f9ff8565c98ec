using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs.Meaning;

/// <summary>A table's columns, each with what it could mean, and a place for doubts about them.</summary>
internal sealed class Header(TableReader table)
{
    public TableReader Table { get; } = table;

    public ColumnMeaning[] Columns { get; } = InContext([.. table.Columns.Select(ColumnMeaning.Of)]);

    public static string List(IEnumerable<ColumnMeaning> columns) =>
        string.Join(", ", columns.Take(20).Select(column => column.Quoted));

    public static string HowToName(string role) =>
        $"name it with --{role.ToLowerInvariant()}-column, or in code with CatalogReadOptions.{role}Column.";

    public ColumnMeaning[] With(Role role) => Array.FindAll(Columns, column => column.Role == role);

    public ColumnMeaning? WithKey(params string[] keys) =>
        Array.Find(Columns, column => keys.Contains(column.Column.Key));

    /// <summary>The column that the user named for a role, or null if none was named.</summary>
    public ColumnMeaning? Named(string role, string? name)
    {
        if (name is null)
        {
            return null;
        }

        string key = new Column(name).Key;
        ColumnMeaning[] exact = Array.FindAll(Columns, column => column.Column.Header == name);
        return Only(role, exact.Length > 0 ? exact : Array.FindAll(Columns, column => column.Column.Key == key))
            ?? throw Table.FileError($"it has no column \"{name}\". Its columns are {Table.ListColumns()}.");
    }

    /// <summary>The one candidate for a role, or null if there is none. Several are an error.</summary>
    public ColumnMeaning? Only(string role, IReadOnlyList<ColumnMeaning> candidates) =>
        candidates.Count < 2
            ? candidates is [ColumnMeaning only]
                ? only
                : null
            : throw Table.FileError(
                $"columns {List(candidates)} could each be the {role.ToLowerInvariant()}. To choose one, "
                    + $"{HowToName(role)}"
            );

    public TableFormatException Missing(string role, string examples) =>
        new(
            Table.FileName,
            $"it has no {role.ToLowerInvariant()} column, such as {examples}. "
                + $"Its columns are {Table.ListColumns()}."
                + (Table.Sample?.Fits(Columns.Length) == false ? "" : $" If one of them is, {HowToName(role)}")
        )
        {
            MissingRole = role,
        };

    public void Warn(string doubt) => Table.Warnings.Add($"{Table.FileName}: {doubt}");

    /// <summary>A column that seemed to be about another, which is not there, is a quantity of its own.</summary>
    private static ColumnMeaning[] InContext(ColumnMeaning[] columns)
    {
        HashSet<string> stems =
        [
            .. columns
                .Where(column => column.Role is Role.Value or Role.Other or Role.Name)
                .Select(column => column.Stem),
        ];
        columns = Array.ConvertAll(columns, one =>
            one is { IsCdsLabel: true, Stem: not "" } && !stems.Contains(one.Stem) ? Demoted(one) : one
        );
        return Array.ConvertAll(columns, one =>
            one.Role == Role.Error && !ErrorOwners.HasOwner(columns, one) ? Demoted(one) : one
        );

        static ColumnMeaning Demoted(ColumnMeaning column) =>
            column with
            {
                Role = Role.Other,
                Stem = column.Column.Key,
            };
    }
}
