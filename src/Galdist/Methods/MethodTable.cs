using System.Text.RegularExpressions;

namespace Galdist;

/// <summary>Says which method a label names, such as "TF" for "Tully-Fisher" and "TRGB" for "TRGB (HST)".</summary>
internal sealed partial class MethodTable
{
    private const int MostWords = 6;

    private readonly Dictionary<string, MethodEntry> bySpelling = [];
    private readonly HashSet<string> ambiguous;

    /// <exception cref="ArgumentException">Two methods share a spelling.</exception>
    public MethodTable(MethodEntry[] entries)
    {
        Entries = entries;
        ambiguous = [.. entries.SelectMany(entry => entry.Ambiguous).Select(Plain)];
        foreach (MethodEntry entry in entries)
        {
            foreach (string key in entry.Spellings.Concat(entry.Ambiguous).Append(entry.Name).Select(Plain).Distinct())
            {
                bySpelling.Add(key, entry);
            }
        }
    }

    public static MethodTable Standard { get; } = new(KnownMethods.All);

    public MethodEntry[] Entries { get; }

    /// <summary>Whether a label may have other words around its method.</summary>
    public bool AllowsRemarks { get; init; } = true;

    /// <summary>A name without its case and punctuation.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>The same for all spellings of a method. An unknown label, or one with a remark, has its own.</summary>
    public string Key(string label) => Spelled(label)?.Key ?? Plain(label);

    /// <summary>Whether a <see cref="Key"/> is that of a method in the table.</summary>
    public bool Knows(string key) => bySpelling.ContainsKey(key);

    /// <summary>The method that a label names, with or without a remark; null if it is unknown.</summary>
    public MethodEntry? Find(string label) => Spelled(label) ?? (AllowsRemarks ? Mentioned(label) : null);

    /// <summary>The method that a word names where it could be anything: in a header, a note or a remark.</summary>
    public MethodEntry? FindWord(string word) => ambiguous.Contains(Plain(word)) ? null : Spelled(word);

    /// <summary>Whether a selection takes a label. "TRGB" takes "TRGB (HST)", but not the other way round.</summary>
    public bool Includes(IEnumerable<string> methods, string? label) =>
        label is not null && methods.Select(Key).Intersect([Key(label), Find(label)?.Key]).Any();

    /// <summary>Makes one word of each run that spells a method: "mu", "dn", "sigma" becomes "mu", "dnsigma".</summary>
    public List<string> Joined(IReadOnlyList<string> words)
    {
        var joined = new List<string>();
        for (int at = 0, count; at < words.Count; at += count)
        {
            // "e_B" is no eclipsing binary.
            count = words[at].Length > 1 ? Math.Min(MostWords, words.Count - at) : 1;
            while (count > 1 && FindWord(string.Concat(words.Skip(at).Take(count))) is null)
            {
                count--;
            }

            joined.Add(string.Concat(words.Skip(at).Take(count)));
        }

        return joined;
    }

    [GeneratedRegex(@"[\p{L}\p{Nd}]+")]
    private static partial Regex Word();

    /// <summary>Phrases that hold the word for an indirect distance, and mean none.</summary>
    [GeneratedRegex(@"redshift[\W_]*independent|Hubble[\W_]*Space", RegexOptions.IgnoreCase)]
    private static partial Regex Aside();

    private MethodEntry? Spelled(string label) => bySpelling.GetValueOrDefault(Plain(label));

    /// <summary>
    /// A label that mentions two families, as "TRGB+Cepheids" does, is neither. One that mentions anything indirect, as
    /// "host TRGB" does, is not this galaxy's own measurement. "TRGB (mean)" is TRGB, and "mean (all)" an average.
    /// </summary>
    private MethodEntry? Mentioned(string label)
    {
        List<string> words = Joined([.. Word().Matches(Aside().Replace(label, " ")).Select(word => word.Value)]);
        MethodEntry[] named = [.. words.Select(FindWord).OfType<MethodEntry>()],
            direct = Array.FindAll(named, entry => entry.Kind == MethodKind.Direct);

        // An ambiguous word counts where it leads a label, unless it is so short that it may be a filter's name.
        MethodEntry? leading = words is [{ Length: > 2 } first, ..] ? Spelled(first) : null;
        if (named.Prepend(leading).FirstOrDefault(IsIndirect) is MethodEntry indirect)
        {
            return indirect;
        }

        return direct.DistinctBy(one => one.Family ?? one.Name).Count() > 1
            ? null
            : direct.FirstOrDefault() ?? named.FirstOrDefault();

        // Beside a method, a word of redshifts names the telescope or the sample, unless it plainly comes first.
        bool IsIndirect(MethodEntry? entry) =>
            entry?.Kind == MethodKind.Indirect
            && (entry.Name != KnownMethods.Redshift || direct.Length == 0 || entry == named[0]);
    }
}
