using System.Text;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;

namespace Galdist.IO.Results;

/// <summary>The content of a file that holds a consensus model, alone or as a part of a flow model.</summary>
internal sealed record SavedModel(ConsensusModel Consensus, FlowModel? Flow)
{
    public static SavedModel Read(string path) => JsonFile.ReadUtf8(path, FromJson);

    private static SavedModel FromJson(ReadOnlyMemory<byte> json) =>
        ModelJson.HasFormat(json.Span, FlowJson.Format) && FlowJson.Read(json) is var flow
            ? new(flow.Consensus, flow)
            : new(ConsensusModel.FromJson(Encoding.UTF8.GetString(json.Span)), null);
}
