namespace Galdist.Models;

/// <summary>The one rule for which model applies to which method.</summary>
internal static class ModelScope
{
    /// <summary>The method that the paper's models are made for.</summary>
    private const string Usual = "TF";

    /// <summary>
    /// A model that was fitted to some methods is for those alone. Any other is for all, and so is every model where
    /// the catalog names no methods.
    /// </summary>
    public static Predicate<Measurement> Covered(ErrorModelFit fit, Catalog catalog) =>
        fit.SelectedMethods.Count == 0 || catalog.Methods.Count == 0
            ? _ => true
            : catalog.MethodFilter(fit.SelectedMethods);

    /// <summary>Whether the model is for every method that the catalog names.</summary>
    public static bool CoversAllOf(ErrorModelFit fit, Catalog catalog) =>
        catalog.Methods.All(method => MethodTable.Standard.Includes(fit.SelectedMethods, method));

    /// <summary>What to fit or predict when nobody has said: Tully-Fisher if the catalog has it, or else all.</summary>
    public static string[] Default(Catalog catalog) => catalog.HasMethod(Usual) ? [Usual] : [];

    /// <summary>The methods of a catalog to predict for; empty for all.</summary>
    public static string[] ToPredict(IReadOnlyList<ErrorModelFit> fits, Catalog catalog)
    {
        IReadOnlyList<string>[] each =
        [
            .. fits.Select(fit => fit.SelectedMethods.Count > 0 ? fit.SelectedMethods : Default(catalog)),
        ];
        string[] all = [.. each.SelectMany(methods => methods).DistinctBy(MethodTable.Standard.Key)];
        return catalog.Methods.Count == 0 || each.Any(methods => methods.Count == 0) ? []
            : Array.FindAll(all, catalog.HasMethod) is [_, ..] present ? present
            : all;
    }

    /// <summary>Speaks only of the methods that were looked at.</summary>
    public static string NothingToPredict(Catalog catalog) =>
        catalog.SelectedMethods.Count == 0
            ? "There is nothing to predict: no galaxy of the catalog lacks an error."
            : $"There is nothing to predict for {string.Join(", ", catalog.SelectedMethods)}: every galaxy that was "
                + "measured so quotes an error. Other methods were not looked at.";

    /// <summary>Reasons to doubt a fit's predictions for measurements by some methods.</summary>
    public static IEnumerable<string> Warnings(ErrorModelFit fit, IEnumerable<string?> methods)
    {
        IReadOnlyList<string> known = fit.SelectedMethods.Count > 0 ? fit.SelectedMethods : fit.MeasuredMethods;
        string?[] foreign = [.. methods.Distinct().Where(method => !MethodTable.Standard.Includes(known, method))];
        string names = string.Join(", ", foreign.Select(method => method ?? "an unnamed method"));
        if (known.Count > 0 && foreign.Length > 0)
        {
            yield return $"A model fitted to {string.Join(", ", known)} is used for {names}, whose errors may differ.";
        }
        else if (foreign.Any(method => method is not null))
        {
            yield return $"The model of {fit.Kind} does not know which methods it was fitted to, and is used for "
                + $"{names}, whose errors may differ. Fit it to a catalog, or state its table's method with --method.";
        }

        foreach (string warning in fit.Warnings)
        {
            yield return $"The model of {fit.Kind}: {warning}";
        }
    }
}
