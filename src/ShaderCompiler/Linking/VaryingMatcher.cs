using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.BuiltInVariable;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Matches a stage's inputs with the outputs of the stage before it (ES 3.2 section 7.4.1, and GLSL ES 1.00 section
/// 4.6.4). Between the programs of a pipeline the match must be exact.
/// </summary>
internal sealed class VaryingMatcher(Linkage link, ShaderModule producer, ShaderModule consumer, bool isExact)
{
    private bool IsRasterized => consumer == link.Fragment;

    public static void Match(Linkage link)
    {
        for (int i = 1; i < link.Stages.Length; i++)
        {
            bool isExact = link.Lenders is { } lenders && lenders[i - 1] != lenders[i];
            var matcher = new VaryingMatcher(link, link.Stages[i - 1], link.Stages[i], isExact);
            matcher.MatchDeclared();
            matcher.MatchBuiltIns();
        }

        VaryingLimits.Check(link);
    }

    private void MatchDeclared()
    {
        List<Variable> outputs = producer.Declared(Storage.Output);
        Dictionary<string, Variable> byName = [];
        outputs.ForEach(output => byName[output.InterfaceName] = output);
        List<Variable> located = outputs.FindAll(output => output is { Location: >= 0, IsVaryingBlock: false });
        HashSet<Variable>? unmatched = isExact ? [.. outputs] : null;
        foreach (Variable input in consumer.Declared(Storage.Input))
        {
            Variable? output = input.Location < 0 || input.IsVaryingBlock || link.Log.HasErrors
                ? null
                : located.Find(candidate => candidate.Location == input.Location);
            if (output is null && !byName.TryGetValue(input.InterfaceName, out output))
            {
                link.Log.Require(!input.IsReferenced && !isExact ? null
                    : $"varying '{input.InterfaceName}', {Linkage.Describe(consumer, input)}, "
                        + $"is not an output of the {producer.Stage.Name()} shader");
                continue;
            }

            unmatched?.Remove(output);
            if (FindDifference(output, input) is { } difference)
            {
                link.ReportMismatch("varying", output, input, difference);
            }
            else
            {
                Connect(output, input);
            }
        }

        foreach (Variable output in unmatched ?? [])
        {
            link.Log.Error($"varying '{output.InterfaceName}', {Linkage.Describe(producer, output)}, "
                + $"is not an input of the {consumer.Stage.Name()} shader, as it must be between two programs");
        }
    }

    private void MatchBuiltIns()
    {
        if (!IsRasterized)
        {
            return;
        }

        CheckInvariance(producer.Find(BuiltInVariable.Position), consumer.Find(BuiltInVariable.FragCoord));
        CheckInvariance(producer.Find(BuiltInVariable.PointSize), consumer.Find(BuiltInVariable.PointCoord));

        // As varyings, these arrive as they were written, even where Vulkan is given another layer or fewer distances.
        ReadOnlySpan<BuiltInVariable> passed = [PrimitiveId, Layer, ClipDistance, CullDistance];
        foreach (BuiltInVariable builtIn in passed)
        {
            if (producer.Find(builtIn, Storage.Output) is { } output && consumer.Find(builtIn) is { } input)
            {
                Connect(output, input);
            }
        }
    }

    private void Connect(Variable output, Variable input)
    {
        if (!input.IsActive)
        {
            return;
        }

        link.Layout.Readers[output] = input;
        if (IsRasterized)
        {
            link.Layout.FragmentReaders[output] = input;
            link.Log.Require(output.Placement.Stream == 0 ? null
                : $"varying '{output.InterfaceName}', {Linkage.Describe(producer, output)}, is in stream "
                    + $"{output.Placement.Stream}, and only stream 0 reaches the fragment shader");
        }
    }

    private string? FindDifference(Variable output, Variable input)
    {
        bool invarianceMatters = !link.IsPipeline && link.Version == 100
            && !producer.IsAllInvariant && !consumer.IsAllInvariant;
        return (output.IsVaryingBlock == input.IsVaryingBlock ? null : "only one is a block")
            ?? (output.IsPerPatch == input.IsPerPatch ? null : "only one is per patch")
            ?? link.Types.FindDifference(output.VertexType, input.VertexType, withPrecision: isExact)
            ?? (output.Location == input.Location || input.IsVaryingBlock ? null : "the locations differ")
            ?? FindDifference(output.Interpolation, input.Interpolation)
            ?? (isExact && output.Precision != input.Precision ? "the precisions differ" : null)
            ?? (invarianceMatters && output.IsInvariant != input.IsInvariant ? "only one is invariant" : null)
            ?? FindDifference(output.Members, input.Members);
    }

    private string? FindDifference(Field[] outputs, Field[] inputs)
    {
        for (int i = 0; i < outputs.Length; i++)
        {
            string? difference = outputs[i].Location != inputs[i].Location
                ? "the locations differ"
                : FindDifference(outputs[i].Interpolation, inputs[i].Interpolation);
            if (difference is not null)
            {
                return $"in member '{outputs[i].Name}', {difference}";
            }
        }

        return null;
    }

    // Before the rasterizer nothing is interpolated, and many shaders there leave the qualifier out.
    private string? FindDifference(Interpolation output, Interpolation input) =>
        !IsRasterized && !link.Limits.IsStrict ? null
        : (output ^ input).HasFlag(Interpolation.Flat) ? "only one is flat"
        : (output ^ input).HasFlag(Interpolation.NoPerspective) ? "only one is noperspective"
        : null;

    private void CheckInvariance(Variable? output, Variable? derived)
    {
        if (derived is { IsInvariant: true } && output is { IsInvariant: false } && !producer.IsAllInvariant)
        {
            link.Log.Error($"{derived.Name} can be invariant only if {output.Name} is");
        }
    }
}
