namespace Galdist.Consensus;

/// <summary>Identifies a source: one method in one publication, as one catalog has it.</summary>
internal sealed record SourceKey(string Method, string Reference, string Catalog)
{
    public static SourceKey Of(MethodLabel label, Measurement measurement) =>
        new(label.Key, measurement.Reference ?? "", measurement.Catalog ?? "");

    public static int Compare(SourceKey a, SourceKey b) =>
        string.CompareOrdinal(a.Method, b.Method) is not 0 and int byMethod ? byMethod
        : string.CompareOrdinal(a.Reference, b.Reference) is not 0 and int byReference ? byReference
        : string.CompareOrdinal(a.Catalog, b.Catalog);
}
