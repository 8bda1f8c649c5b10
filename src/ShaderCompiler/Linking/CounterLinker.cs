using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Groups the active atomic counters by binding point (ES 3.1 section 7.7).</summary>
internal static class CounterLinker
{
    public static void Link(Linkage link, UniformList list, List<SharedVariable> uniforms)
    {
        List<SharedVariable> counters = uniforms.FindAll(
            uniform => uniform.First.Type.WithoutArray.IsCounter && uniform.ActiveStages != StageMask.None);
        for (int point = 0; counters.Count > 0 && point < PushConstantLayout.CounterBindings; point++)
        {
            if (InBuffer(counters, point) is [_, ..] members)
            {
                AddBuffer(link, list, point, members);
            }
        }
    }

    private static SharedVariable[] InBuffer(List<SharedVariable> counters, int point) =>
        [.. counters.Where(counter => counter.Binding == point).OrderBy(counter => counter.First.Offset)];

    private static void AddBuffer(Linkage link, UniformList list, int point, SharedVariable[] counters)
    {
        ProgramResources resources = list.Resources;
        (int firstMember, int size, StageMask stages) = (resources.Uniforms.Count, 0, StageMask.None);
        foreach (SharedVariable counter in counters)
        {
            Variable first = counter.First;
            link.Log.Require(first.Offset >= size ? null
                : $"atomic counter '{first.Name}' overlaps one of another stage at binding {point}");
            (size, stages) = (first.Offset + (first.Type.OpaqueCount * sizeof(uint)), stages | counter.ActiveStages);
            resources.Place(counter, offset: 0, CounterHandle.Of(first));
            list.AddDefault(counter, first.Offset, resources.CounterBuffers.Count);
        }

        int[] members = [.. Enumerable.Range(firstMember, resources.Uniforms.Count - firstMember)];
        resources.CounterBuffers.Add(
            new Resource<CounterBuffer>(new(point, size, members, stages, Binding: -1), stages, slot: 0, counters));
    }
}
