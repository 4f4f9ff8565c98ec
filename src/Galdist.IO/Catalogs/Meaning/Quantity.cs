namespace Galdist.IO.Catalogs.Meaning;

internal enum Standing
{
    /// <summary>"mu", "D".</summary>
    Plain,

    /// <summary>"mu_TRGB".</summary>
    ByMethod,

    /// <summary>"mu_best".</summary>
    Average,

    /// <summary>"DM_N": a modulus of something, or by some means, that is not known to measure it.</summary>
    Unknown,
}

/// <summary>A modulus or a distance, as the words of a column's name describe it.</summary>
internal sealed record Quantity(bool IsModulus, Standing Standing, string? Method = null)
{
    public static Quantity? Parse(IReadOnlyList<string> words)
    {
        // The method may come first, as in "TRGB_F814W_mu" and "TRGB_mu".
        if (words is [var method, _, .., var last] && Vocabulary.Method(method) is not null && last is "mu" or "dm")
        {
            words = [last, .. words.SkipLast(1)];
        }
        else if (
            words is [string first, _, ..]
            && (Vocabulary.Method(first) is not null || Vocabulary.Averages.Contains(first))
        )
        {
            words = [.. words.Skip(1), first];
        }

        return Parse(words, Vocabulary.Moduli, isModulus: true) ?? Parse(words, Vocabulary.Distances, isModulus: false);
    }

    private static Quantity? Parse(IReadOnlyList<string> words, string[] roots, bool isModulus)
    {
        string whole = string.Concat(words);
        foreach (string root in roots.Where(root => whole.StartsWith(root, StringComparison.Ordinal)))
        {
            string rest = whole[root.Length..];
            if (Known(isModulus, rest) is Quantity known)
            {
                return known;
            }

            // Anything may follow a whole word, but "model" and "dec" are not "mod" and "d".
            int taken = Enumerable
                .Range(1, words.Count)
                .FirstOrDefault(count => string.Concat(words.Take(count)).TrimEnd('0') == root);
            if (taken > 0)
            {
                string[] methods = [.. words.Skip(taken).Select(word => Vocabulary.Method(word)).OfType<string>()];
                return root == "mu" && Vocabulary.NotOfModulus.Contains(rest.Trim('0')) ? null
                    : methods is [string only] ? new(isModulus, Standing.ByMethod, only)
                    : new(isModulus, Standing.Unknown);
            }
        }

        return null;
    }

    private static Quantity? Known(bool isModulus, string suffix) =>
        Vocabulary.Plain.Contains(suffix) ? new(isModulus, Standing.Plain)
        : Vocabulary.Method(suffix.Trim('0')) is string method ? new(isModulus, Standing.ByMethod, method)
        : Vocabulary.Averages.Contains(suffix.Trim('0')) ? new(isModulus, Standing.Average)
        : Vocabulary.Method(suffix, MethodKind.Indirect) is string indirect ? new(isModulus, Standing.Unknown, indirect)
        : null;
}
