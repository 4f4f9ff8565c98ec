namespace Galdist;

/// <summary>Tells when two spellings name one distance indicator, such as "TF" and "Tully-Fisher".</summary>
internal static class MethodNames
{
    public static bool Same(string? a, string? b) => a is not null && b is not null && Canonical(a) == Canonical(b);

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
