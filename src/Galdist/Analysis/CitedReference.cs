using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Galdist.Analysis;

/// <summary>A publication whose measurements count in some galaxies' distances.</summary>
/// <param name="Reference">As the catalog spells it; null for the measurements that have none.</param>
/// <param name="Year">The year of its newest measurement, or null.</param>
/// <param name="GalaxyCount">In how many of the galaxies it counts.</param>
/// <param name="LargestShare">The largest share that its measurements together have in one galaxy.</param>
public sealed partial record CitedReference(
    string? Reference,
    int? Year,
    [property: JsonRequired] int GalaxyCount,
    [property: JsonRequired] double LargestShare
)
{
    /// <summary>The bibcode that the reference is or holds, or null. None is ever guessed from a name.</summary>
    public string? Bibcode => BibcodePattern().Match(Reference ?? "") is { Success: true } match ? match.Value : null;

    /// <summary>Nineteen characters: the year, the journal, the volume, the page and an initial.</summary>
    [GeneratedRegex(@"(?<![\w.&])(?:18|19|20)[0-9]{2}[A-Za-z][A-Za-z0-9.&]{13}[A-Z.:](?![\w&])")]
    private static partial Regex BibcodePattern();
}
