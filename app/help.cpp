#include "app/help.h"

#include "app/arguments.h"

namespace frobscope::app {

using namespace jobs;

namespace {

/// `term` in a column of its own, and `explanation` wrapped beside it.
std::string entry(const std::string& term, const std::string& explanation) {
    constexpr std::size_t indent = 24;
    constexpr std::size_t width = 100;
    std::string lines;
    std::string line = "  " + term + " ";
    for (const QString& word : QString::fromStdString(explanation).split(' ')) {
        if (line.size() > indent && line.size() + word.size() >= width) {
            lines += line + "\n";
            line.clear();
        }
        line.resize(std::max(line.size() + 1, indent), ' ');
        line += word.toStdString();
    }
    return lines + line + "\n";
}

std::string listed(const std::vector<std::string>& names) {
    std::string list;
    for (const std::string& name : names)
        list.append(list.empty() ? "" : ", ").append(name);
    return list;
}

std::string placeholder(const Parameter& parameter) {
    switch (parameter.kind) {
    case Parameter::Kind::Boolean:
        return "";
    case Parameter::Kind::Integer:
    case Parameter::Kind::Number:
        return " N";
    case Parameter::Kind::Choice:
        return " NAME";
    case Parameter::Kind::Formula:
        break;
    }
    return " " + QString::fromStdString(parameter.name).toUpper().toStdString();
}

} // namespace

std::string programHelp() {
    std::string help = "Frobscope explores Frobenius: curves over finite fields, Drinfeld modules and point bounds.\n\n"
                       "Usage:\n" +
                       entry("frobscope [FILE]", "open the window, with a .frobscope document or a .lesson") +
                       entry("frobscope TASK ...", "run one job; frobscope TASK --help lists its flags") +
                       entry("frobscope batch FILE", "run a file of jobs, one JSON object a line") +
                       entry("frobscope merge FILE...", "add up the results of the shards of one job") +
                       entry("frobscope report DOCUMENT FILE", "write a report on a whole document") +
                       entry("frobscope lesson FILE", "play a lesson as text, and check it") +
                       entry("frobscope --version", "print the version") + "\nTasks:\n";
    for (const Task& task : allTasks())
        help += entry(task.name, task.summary);
    help += "\nExamples:\n";
    for (const Task& task : allTasks())
        if (!task.examples.empty())
            help += "  " + task.examples.front() + "\n";
    return help + "\nExit status: 0 on success, 1 if a job or an export failed, 2 if the command itself is wrong.\n";
}

std::string batchHelp() {
    return "Usage: frobscope batch FILE\n\n"
           "Reads one JSON job a line from FILE, or from standard input if FILE is -, and prints one result a line,\n"
           "in the same order. A job that fails gives an \"error\" object; the batch goes on and exits with 1.\n\n"
           "Example:\n"
           "  echo '{\"id\": 1, \"task\": \"zeta\", \"q\": 7, \"curve\": \"y^2 = x^5 + x + 1\"}' | frobscope batch -\n";
}

std::string mergeHelp() {
    return "Usage: frobscope merge FILE... [--report FILE] [--figure NAME=FILE]\n\n"
           "Reads the results of all shards of one job, as --json or batch prints them, and prints the result of the\n"
           "whole job. It refuses shards of different jobs, a repeated shard and a missing one.\n\n"
           "Example:\n"
           "  for i in 0 1; do\n"
           "    frobscope census --q 3 --g u --delta 'deg <= 4' --l 'deg 1..3' --shard $i/2 --json >part$i.json\n"
           "  done\n"
           "  frobscope merge part0.json part1.json\n";
}

std::string taskHelp(const Task& task) {
    std::string usage = "Usage: frobscope " + task.name;
    std::string object;
    std::string flags;
    for (const Parameter* parameter : task.allParameters()) {
        const std::string flag = flagOf(*parameter).toStdString() + placeholder(*parameter);
        if (parameter->role == Parameter::Role::Required)
            usage += " " + flag;
        if (parameter->role == Parameter::Role::Object)
            object = placeholder(*parameter);
        flags += entry(flag, parameter->help + (parameter->choices.empty() ? "" : ": " + listed(parameter->choices)));
    }
    std::string help = usage + " [flags]" + object + "\n\nComputes " + task.summary + ".\n\nJob:\n" + flags +
                       "\nOutput:\n" + entry("--json", "print the result object instead of text") +
                       entry("--report FILE", "write a report as .pdf, .html or .tex") +
                       entry("--save FILE", "write a .frobscope document");
    if (!task.figures.empty())
        help += entry("--figure NAME=FILE",
                      "write a figure as PNG, SVG or PDF, or its data as .csv or .tex; may be repeated. "
                      "Names: " +
                          listed(task.figureNames()));
    if (task.merge != nullptr)
        help += entry("--checkpoint FILE", "save the state there every 10 s, and resume from it if it exists");
    help += "\nExamples:\n";
    for (const std::string& example : task.examples)
        help += "  " + example + "\n";
    return help;
}

} // namespace frobscope::app
