using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>A consensus model as a few lines of text.</summary>
internal static class ModelText
{
    private const int MostListed = 10;

    public static string Of(ConsensusModel model)
    {
        ILookup<bool, FamilyCalibration> constrained = model.Families.ToLookup(family => family.IsConstrained);
        List<string> lines =
        [
            model.IsBuiltIn
                ? "Built-in consensus model, from HyperLEDA and Cosmicflows-4."
                : $"Consensus model, with {model.Convergence}.",
        ];
        if (constrained[true].Any())
        {
            lines[0] += " In mag:";
            lines.Add(
                Text.Table([
                    ["family", "shared", "zero point", "quoted", "real error", "if none quoted"],
                    .. constrained[true].Select(Cells),
                ])
            );
        }
        else
        {
            lines.Add("No family's real error could be measured.");
        }

        if (model is { IsBuiltIn: false, GroupCount: > 0 and int groups })
        {
            lines.Add(Invariant($"The fit also used the scatter within {groups:N0} group{(groups > 1 ? "s" : "")}."));
        }

        if (constrained[false].Any())
        {
            lines.Add($"Resting on the priors: {string.Join(", ", constrained[false].Select(family => family.Name))}.");
        }

        if (model.Sources.Where(source => source.IsOffset).ToArray() is [_, ..] offset)
        {
            lines.Add(
                Invariant(
                    $"{offset.Length} of {model.Sources.Count} sources lie over 3σ from their family's median source:"
                )
            );
            lines.AddRange(offset.Take(MostListed).Select(source => $"  {source}"));
            lines.AddRange(offset.Length > MostListed ? [Invariant($"  and {offset.Length - MostListed} more")] : []);
        }

        return string.Join('\n', lines);
    }

    /// <summary>A catalog's families with their labels, so that a reader sees any that belong together.</summary>
    public static string FamiliesIn(Catalog catalog, MethodFamilies methods)
    {
        IEnumerable<string> families =
            from method in catalog.Galaxies.SelectMany(galaxy => galaxy.Measurements, (_, row) => row.Method).Distinct()
            let label = methods.Label(method)
            where label.Kind != MethodKind.Indirect
            group method by label.FamilyKey into family
            let label = methods.Label(family.First())
            let spellings = string.Join(", ", family.Order(StringComparer.Ordinal))
            orderby family.Key
            select spellings == "" ? label.Family
            : !label.IsKnown && methods.Table.AllowsRemarks ? $"{label.Family} (unknown method)"
            : spellings == label.Family ? label.Family
            : $"{label.Family} ({spellings})";
        return $"Families found: {string.Join("; ", families.DefaultIfEmpty("none"))}.";
    }

    private static string[] Cells(FamilyCalibration family) =>
        [
            family.Name,
            Invariant($"{family.SharedGalaxyCount:N0}"),
            Short(family.ZeroPoint),
            family.QuotedError is double quoted ? Invariant($"{quoted:0.00}") : "-",
            Short(family.RealError),
            Short(family.RealErrorUnquoted),
        ];

    private static string Short(Uncertain? value) => value?.ToString(decimals: 2) ?? "-";
}
