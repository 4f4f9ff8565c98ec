using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Cli.Commands;

/// <summary>What <c>show --json</c> prints.</summary>
internal static class GalaxyJson
{
    // The default encoder would escape the plus of "Tonry+2001".
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(ShownGalaxy shown)
    {
        GalaxyFacts facts = shown.Best?.Facts ?? shown.Galaxy.Facts;
        return new JsonObject
        {
            ["name"] = shown.Galaxy.Name,
            ["ra"] = facts.Position?.RaDegrees,
            ["dec"] = facts.Position?.DecDegrees,
            ["vcmb"] = facts.CmbVelocity,
            ["distance"] = Of((ModulusDistribution?)shown.Best ?? shown.Consensus),
            ["consensus"] = Of(shown.Best?.Direct ?? shown.Consensus),
            ["redshift"] = Of(shown.Best?.Redshift),
            ["h0"] = shown.Cosmology?.HubbleConstant,
            ["omega_m"] = shown.Cosmology?.MatterDensity,
            ["newest_year"] = shown.NewestYear,
            ["catalog_newest_year"] = shown.CatalogYear,
            ["redshift_share"] = shown.Inputs.FirstOrDefault(one => one.Row is null).Share,
            ["measurements"] = new JsonArray([
                .. shown.Inputs.Where(one => one.Row is not null).Select(one => Of(one.Row!, one.Share)),
            ]),
        }.ToJsonString(Readable);
    }

    private static JsonObject? Of(ModulusDistribution? estimate) =>
        estimate is not { Distance: var distance }
            ? null
            : new()
            {
                ["mu"] = distance.Modulus,
                ["e_mu"] = distance.Error,
                ["mu16"] = distance.Modulus16,
                ["mu84"] = distance.Modulus84,
                ["D"] = distance.D,
                ["D16"] = distance.D16,
                ["D84"] = distance.D84,
                ["flags"] = estimate switch
                {
                    FlowEstimate best => FlagText.Words(best.Flags),
                    ConsensusEstimate consensus => FlagText.Words(consensus.Flags),
                    _ => "",
                },
            };

    private static JsonObject Of(ConsensusMeasurement row, double? share) =>
        new()
        {
            ["share"] = share,
            ["year"] = row.Measurement.Year,
            ["published_modulus"] = row.Measurement.PublishedModulus,
            ["modulus"] = row.Measurement.Modulus,
            ["corrected_modulus"] = share is null ? null : row.CorrectedModulus,
            ["error"] = row.Measurement.Error,
            ["method"] = row.Measurement.Method,
            ["reference"] = row.Measurement.Reference,
            ["catalog"] = row.Measurement.Catalog,
            ["role"] = RoleText.Of(row.Role),
        };
}
