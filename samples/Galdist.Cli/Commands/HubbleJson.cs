using System.Text.Json;
using System.Text.Json.Nodes;
using Galdist.Hubble;

namespace Galdist.Cli.Commands;

/// <summary>What <c>hubble --json</c> prints.</summary>
internal static class HubbleJson
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static string Of(HubbleResult result) =>
        new JsonObject
        {
            ["h0"] = result.HubbleConstant.Mean,
            ["e_h0"] = result.HubbleConstant.StdDev,
            ["e_h0_zero_point"] = result.ZeroPointError,
            ["galaxies"] = result.GalaxyCount,
            ["min_velocity"] = result.Settings.MinVelocity,
            ["max_velocity"] = result.Settings.MaxVelocity,
            ["omega_m"] = result.Cosmology.MatterDensity,
            ["bulk_flow"] = result.BulkFlow is { } flow ? Of(flow) : null,
            ["families"] = new JsonArray([.. result.Families.Select(Of)]),
            ["sources"] = new JsonArray([.. result.Sources.Select(Of)]),
            ["warnings"] = new JsonArray([.. result.Warnings.Select(text => (JsonNode)text)]),
        }.ToJsonString(Indented);

    private static JsonObject Of(BulkFlow flow) =>
        new()
        {
            ["x"] = flow.X.Mean,
            ["e_x"] = flow.X.StdDev,
            ["y"] = flow.Y.Mean,
            ["e_y"] = flow.Y.StdDev,
            ["z"] = flow.Z.Mean,
            ["e_z"] = flow.Z.StdDev,
            ["speed"] = flow.Speed,
            ["includes_cosmic_variance"] = false,
        };

    private static JsonObject Of(HubbleSubset subset) =>
        new()
        {
            ["name"] = subset.Name,
            ["galaxies"] = subset.GalaxyCount,
            ["h0"] = subset.HubbleConstant.Mean,
            ["e_h0"] = subset.HubbleConstant.StdDev,
            ["e_h0_zero_point"] = subset.ZeroPointError,
            ["offset"] = subset.Offset?.Mean,
            ["e_offset"] = subset.Offset?.StdDev,
            ["within_1_sigma"] = subset.WithinOneSigma,
            ["within_2_sigma"] = subset.WithinTwoSigma,
            ["is_offset"] = subset.IsOffset,
            ["covers_too_few"] = subset.CoversTooFew,
        };
}
