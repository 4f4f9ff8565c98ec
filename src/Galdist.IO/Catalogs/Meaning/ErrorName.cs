using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs.Meaning;

internal enum Budget
{
    Unstated,
    Statistical,
    Systematic,
    Total,
}

internal enum Side
{
    Both,
    Upper,
    Lower,
}

/// <summary>How firmly a name says that its column is an error.</summary>
internal enum Evidence
{
    /// <summary>"delta_mu" is as often a difference, and "e" an ellipticity.</summary>
    Doubtful,

    /// <summary>"dmu" or "std", which a plainer name overrules.</summary>
    Weak,

    /// <summary>Only a word such as "sys" or "plus".</summary>
    Hinted,
    Firm,
}

/// <summary>What the name of a column of errors says of them.</summary>
/// <param name="About">The words that are left, which name the value.</param>
/// <param name="Evidence">How sure it is that they are errors.</param>
/// <param name="Budget">Which part of the error they are.</param>
/// <param name="Side">Which side of it.</param>
internal sealed record ErrorName(List<string> About, Evidence Evidence, Budget Budget, Side Side)
{
    private static readonly string[] Firm =
    [
        "uncertainty",
        "uncert",
        "errors",
        "error",
        "sigma",
        "epsilon",
        "err",
        "sig",
        "unc",
        "e",
    ];

    public static ErrorName? Parse(Column column, List<string> words)
    {
        // "mu_e" is an effective surface brightness.
        if (words is ["mu", "e"] or ["delta"])
        {
            return null;
        }

        // pandas calls a second "err" "err.1".
        List<string> rest = column.Header is [.., '.', >= '1' and <= '9'] ? words[..^1] : [.. words];
        bool Take(params string[] any) => rest.RemoveAll(any.Contains) > 0;
        Side side =
            Take("plus", "ep", "errp", "err1") ? Side.Upper
            : Take("minus", "em", "errm", "err2") ? Side.Lower
            : Side.Both;
        Budget budget =
            Take("stat", "statistical", "ran", "rand", "random") ? Budget.Statistical
            : Take("sys", "syst", "systematic") ? Budget.Systematic
            : Take("tot", "total") ? Budget.Total
            : Budget.Unstated;
        Evidence? evidence =
            Take(Firm) || column.Ucd?.StartsWith("stat.error", StringComparison.OrdinalIgnoreCase) == true
                ? Evidence.Firm
            : Take("std", "stdev", "sd") ? Evidence.Weak
            : Take("delta") ? Evidence.Doubtful
            : TakeJoined(rest);
        if (evidence is not null && side == Side.Both)
        {
            // CDS marks only the upper side: "E_DM" beside "e_DM".
            side =
                Take("p", "up", "upper", "hi", "high", "pos", "max")
                || column.Header.StartsWith("E_", StringComparison.Ordinal)
                    ? Side.Upper
                : Take("m", "lo", "low", "lower", "down", "neg", "min") ? Side.Lower
                : Side.Both;
        }

        evidence ??= side != Side.Both || budget is Budget.Statistical or Budget.Systematic ? Evidence.Hinted : null;
        return evidence is null ? null : new(rest, words is ["e"] ? Evidence.Doubtful : evidence.Value, budget, side);
    }

    /// <summary>"eDM", "muerr" and "dmu" run the word for an error and the quantity together.</summary>
    private static Evidence? TakeJoined(List<string> words)
    {
        if (words.Count == 0 || Quantity.Parse(words) is not null)
        {
            return null;
        }

        bool Try(int at, string part)
        {
            List<string> rest = [.. words];
            rest[at] = part;
            bool isQuantity = Quantity.Parse(rest) is not null || rest[0] is ['d', 'm', ..];
            words[at] = isQuantity ? part : words[at];
            return isQuantity;
        }

        (string first, string last) = (words[0], words[^1]);
        return Array.Exists(Firm, error =>
                (first.StartsWith(error, StringComparison.Ordinal) && Try(0, first[error.Length..]))
                || (
                    error.Length > 2
                    && last.EndsWith(error, StringComparison.Ordinal)
                    && Try(words.Count - 1, last[..^error.Length])
                )
            )
                ? Evidence.Firm
            : first is ['d', _, _, ..] or "dd" && Try(0, first[1..]) ? Evidence.Weak
            : null;
    }
}
