using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Matches uniform or storage blocks between stages, and lists their elements and members.</summary>
internal static class BlockLinker
{
    public static void Link(Linkage link, UniformList uniforms, Storage storage)
    {
        List<SharedVariable> blocks = link.Gather(storage, (first, second) => FindConflict(link, first, second));
        if (!link.IsStored && blocks.Count > 0)
        {
            CheckGlobalNames(link, storage);
        }

        for (int i = 0; i < blocks.Count && !link.Log.HasErrors; i++)
        {
            Add(link, uniforms, blocks[i]);
        }
    }

    // The members of a block without an instance name share the program's one space of uniform or buffer names.
    private static void CheckGlobalNames(Linkage link, Storage storage)
    {
        string kind = storage == Storage.Block ? "uniform" : "buffer variable";
        Dictionary<string, string> owners = [];
        void Claim(string name, string owner) => link.Log.Require(
            owners.TryAdd(name, owner) || owners[name] == owner
                ? null
                : $"{kind} '{name}' is {owners[name]} in one stage and {owner} in another");
        foreach (ShaderModule stage in link.Stages)
        {
            foreach (Variable uniform in storage == Storage.Block ? stage.Declared(Storage.Uniform) : [])
            {
                Claim(uniform.Name, "outside any block");
            }

            foreach (Variable block in stage.Declared(storage).FindAll(block => block.Name.Length == 0))
            {
                string owner = $"a member of '{block.InterfaceName}'";
                Array.ForEach(block.Type.Fields, member => Claim(member.Name, owner));
            }
        }
    }

    private static string? FindConflict(Linkage link, Variable first, Variable second) =>
        first.Packing != second.Packing || first.IsRowMajor != second.IsRowMajor ? "the layout qualifiers differ"
            : (first.Name.Length == 0) != (second.Name.Length == 0) && !link.IsStored ? "only one has an instance name"
            : link.Types.FindDifference(first.Type, second.Type, withPrecision: false)
                ?? (link.Limits.IsStrict && !HaveSameMemory(first, second) ? "the memory qualifiers differ" : null);

    private static bool HaveSameMemory(Variable first, Variable second) =>
        first.Type.WithoutArray.Fields.Zip(second.Type.WithoutArray.Fields, (a, b) => a.Memory == b.Memory)
            .All(isSame => isSame);

    private static void Add(Linkage link, UniformList uniforms, SharedVariable block)
    {
        (GlslType type, string name) = (block.First.Type, block.First.InterfaceName);
        Storage storage = block.First.Storage;
        ProgramResources resources = uniforms.Resources;
        (List<Resource<ActiveBlock>> blocks, List<ActiveUniform> members, int most, string limitName) =
            storage == Storage.Block
                ? (resources.UniformBlocks, resources.Uniforms, link.Limits.MaxUniformBlockSize, "UNIFORM")
                : (resources.StorageBlocks, resources.BufferVariables, link.Limits.MaxShaderStorageBlockSize,
                    "SHADER_STORAGE");
        int size = BufferLayout.Of(block.First).SizeOf(type.WithoutArray);
        if (size > most)
        {
            link.Log.RequireAtMost(
                size, most, $"bytes in {storage.BlockKind()} '{name}'", $"GL_MAX_{limitName}_BLOCK_SIZE");
            return;
        }

        // The elements of an array of blocks share one list of members.
        int firstMember = members.Count;
        uniforms.AddMembers(block, blocks.Count);
        int[] indices = [.. Enumerable.Range(firstMember, members.Count - firstMember)];
        var elements = new Resource[type.IsArray ? type.Length : 1];
        for (int i = 0; i < elements.Length && uniforms.Admit(name); i++)
        {
            StageMask stages = block.StagesUsingSlots(i, 1);
            var entry = new ActiveBlock(type.IsArray ? $"{name}[{i}]" : name, size, indices, stages, Binding: -1)
            {
                BindingPoint = block.BindingOf(i),
            };
            blocks.Add(new Resource<ActiveBlock>(entry, stages, i, block));
            elements[i] = blocks[^1];
        }

        foreach (Variable? variable in block.ByStage)
        {
            resources.BlockElements[variable ?? block.First] = elements;
        }
    }
}
