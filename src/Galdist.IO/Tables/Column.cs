namespace Galdist.IO.Tables;

/// <summary>A column of a table that is being read.</summary>
internal sealed record Column
{
    /// <summary>Takes the unit from the header, as in "err (mag)", where the format gives none.</summary>
    public Column(string header, string? unit = null)
    {
        Header = header.Trim();
        int open =
            Header.EndsWith(')') ? Header.LastIndexOf('(')
            : Header.EndsWith(']') ? Header.LastIndexOf('[')
            : -1;
        string bracketed = open > 0 ? Header[(open + 1)..^1].Trim() : "";
        bool isUnit = open > 0 && (Header[open - 1] == ' ' || IsKnownUnit(bracketed));
        Key = KeyOf(isUnit ? Header[..open] : Header);
        Unit =
            !string.IsNullOrWhiteSpace(unit?.Trim('-')) ? unit.Trim()
            : isUnit ? bracketed
            : null;
    }

    /// <summary>The name as the file has it.</summary>
    public string Header { get; }

    /// <summary>The name without its unit, case and punctuation: "e_DM (mag)" is "edm".</summary>
    public string Key { get; }

    /// <summary>The unit as the file writes it, with any scale: "mag", "0.01mag", "10-2 mag", "[Mpc]".</summary>
    public string? Unit { get; }

    /// <summary>The IVOA's words for what the column holds, such as "stat.error;phot.mag.distMod".</summary>
    public string? Ucd { get; init; }

    /// <summary>The frame and equinox that the format gives a coordinate, such as "eq_FK4 B1950".</summary>
    public string? Frame { get; init; }

    /// <summary>The file's own explanation of the column.</summary>
    public string? Description { get; init; }

    public static bool IsKnownUnit(string text) =>
        text is "dex" or "%"
        || KeyOf(text) is "mag" or "mags" or "magnitude" or "magnitudes" or "pc" or "kpc" or "mpc" or "gpc" or "mly";

    public static string KeyOf(string name)
    {
        Span<char> key = name.Length <= 128 ? stackalloc char[128] : new char[name.Length];
        int length = 0;
        foreach (char letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key[length++] = char.ToLowerInvariant(letter);
            }
        }

        return new string(key[..length]);
    }
}
