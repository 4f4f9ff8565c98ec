namespace Galdist;

/// <summary>Tells when two spellings name one distance indicator, such as "TF" and "Tully-Fisher".</summary>
internal static class MethodNames
{
    public static bool Includes(IEnumerable<string> methods, string? method) =>
        method is not null && methods.Select(Canonical).Contains(Canonical(method));

    public static string Canonical(string method) =>
        string.Concat(method.Where(char.IsLetterOrDigit)).ToUpperInvariant() switch
        {
            "TULLYFISHER" or "COMPSECONDARYTULLYFISHER" or "TFR" => "TF",
            "FUNDAMENTALPLANE" => "FP",
            "CEPHEIDS" or "CEPHEID" or "CEP" => "CEPH",
            "MASER" or "MASERS" => "MAS",
            "SOSIES" => "SOSIE",
            "BRIGHTESTSTARS" => "BS",
            string other => other,
        };
}
