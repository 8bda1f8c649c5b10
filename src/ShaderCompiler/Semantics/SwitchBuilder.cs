using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Checks the labels of a switch, and groups its statements under them (GLSL ES 3.00 section 6.2).</summary>
internal sealed class SwitchBuilder
{
    private readonly Compilation _compilation;
    private readonly Expression _selector;
    private readonly List<SwitchSection> _sections = [];
    private readonly HashSet<uint> _labels = [];
    private bool _hasDefault;

    public SwitchBuilder(Compilation compilation, int at, Expression selector)
    {
        _compilation = compilation;
        _selector = selector.Type is { IsInteger: true, IsScalar: true } or { IsInvalid: true }
            ? selector
            : compilation.Invalid(at, $"a switch needs an int or uint, not {selector.Type}");
    }

    private bool EndsWithLabel => _sections is [.., { Body.Statements: [] }];

    /// <summary>Adds a case label or, with no value, the default one.</summary>
    public void AddLabel(int at, Expression? value)
    {
        if (!EndsWithLabel)
        {
            _sections.Add(new SwitchSection());
        }

        if (value is null)
        {
            Require(!_hasDefault, at, "this switch already has a default label");
            _hasDefault = _sections[^1].IsDefault = true;
        }
        else if (value is Constant label && label.Type == _selector.Type)
        {
            Require(_labels.Add(label.Words[0]), at, $"this switch already has a case {(long)label.Number(0)}");
            _compilation.CheckBound(at, _labels.Count, Bounds.CaseLabels, "labels in a switch");
            _sections[^1].Labels.Add(label.Words[0]);
        }
        else
        {
            Require(value.IsInvalid || _selector.IsInvalid, at, $"a case label must be a constant {_selector.Type}");
        }
    }

    public void AddStatement(int at, Statement statement)
    {
        Require(_sections.Count > 0, at, "expected 'case' or 'default' before the first statement of a switch");
        _sections.LastOrDefault()?.Body.Statements.Add(statement);

        // A later label can jump over a declaration, and still use the variable.
        foreach (Statement inner in (statement as Block)?.Statements ?? [])
        {
            (inner as LocalDeclaration)?.Variable.IsAssigned = true;
        }
    }

    public SwitchStatement Finish(int at)
    {
        Require(!EndsWithLabel, at, "expected a statement after the last label of a switch");
        return new SwitchStatement(_selector, _sections);
    }

    private void Require(bool condition, int at, string message)
    {
        if (!condition)
        {
            _compilation.Error(at, message);
        }
    }
}
