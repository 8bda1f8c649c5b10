using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Matches uniform blocks between stages, and gives each element that is live a binding.</summary>
internal static class BlockLinker
{
    public static List<ActiveBlock> Link(Linkage link, UniformList uniforms)
    {
        if (!link.IsStored)
        {
            CheckGlobalNames(link);
        }

        List<ActiveBlock> blocks = [];
        foreach (SharedVariable block in link.Gather(
            Storage.Block, (first, second) => FindConflict(link, first, second)))
        {
            if (!link.Log.HasErrors)
            {
                Add(link, uniforms, block, blocks);
            }
        }

        foreach (ShaderModule shader in link.Stages)
        {
            ShaderStage stage = shader.Stage;
            CheckCount(
                link, blocks, stage.Mask(), link.Limits[stage].UniformBlocks,
                stage.Traits().LimitPrefix + "UNIFORM_BLOCKS");
        }

        CheckCount(link, blocks, StageMask.All, link.Limits.MaxCombinedUniformBlocks, "GL_MAX_COMBINED_UNIFORM_BLOCKS");
        return blocks;
    }

    // The members of a block without an instance name share the program's one space of uniform names.
    private static void CheckGlobalNames(Linkage link)
    {
        Dictionary<string, string> owners = [];
        void Claim(string name, string owner) => link.Log.Require(
            owners.TryAdd(name, owner) || owners[name] == owner
                ? null
                : $"uniform '{name}' is {owners[name]} in one stage and {owner} in another");
        foreach (ShaderModule stage in link.Stages)
        {
            stage.Declared(Storage.Uniform).ForEach(uniform => Claim(uniform.Name, "outside any block"));
            foreach (Variable block in stage.Declared(Storage.Block).FindAll(block => block.Name.Length == 0))
            {
                string owner = $"a member of '{block.InterfaceName}'";
                Array.ForEach(block.Type.Fields, member => Claim(member.Name, owner));
            }
        }
    }

    private static string? FindConflict(Linkage link, Variable first, Variable second) =>
        first.Packing != second.Packing || first.IsRowMajor != second.IsRowMajor ? "the layout qualifiers differ"
            : (first.Name.Length == 0) != (second.Name.Length == 0) && !link.IsStored ? "only one has an instance name"
            : link.Types.FindDifference(first.Type, second.Type, withPrecision: false);

    private static void CheckCount(
        Linkage link, List<ActiveBlock> blocks, StageMask stages, int limit, string limitName)
    {
        int count = 0;
        blocks.ForEach(block => count += int.PopCount((int)(block.Stages & stages)));
        link.Log.RequireAtMost(count, limit, "uniform blocks in use", limitName);
    }

    private static void Add(Linkage link, UniformList uniforms, SharedVariable block, List<ActiveBlock> blocks)
    {
        (GlslType type, string name) = (block.First.Type, block.First.InterfaceName);
        int size = Std140.SizeOf(type.WithoutArray, isRowMajor: false);
        if (!link.Log.RequireAtMost(
            size, link.Limits.MaxUniformBlockSize, $"bytes in uniform block '{name}'", "GL_MAX_UNIFORM_BLOCK_SIZE"))
        {
            return;
        }

        // The elements of an array of blocks share one list of members.
        int firstMember = uniforms.Items.Count;
        uniforms.AddMembers(block, blocks.Count);
        int[] members = [.. Enumerable.Range(firstMember, uniforms.Items.Count - firstMember)];
        int[] bindings = new int[type.IsArray ? type.Length : 1];
        for (int i = 0; i < bindings.Length && uniforms.Admit(name); i++)
        {
            StageMask stages = block.StagesUsingSlots(i, 1);
            bindings[i] = stages != StageMask.None && link.Layout.Live.HasSlot(block, i) ? link.TakeBinding() : -1;
            blocks.Add(new ActiveBlock(type.IsArray ? $"{name}[{i}]" : name, size, members, stages, bindings[i]));
        }

        foreach (Variable? variable in block.ByStage)
        {
            link.Layout.BlockBindings[variable ?? block.First] = bindings;
        }
    }
}
