#include "ui/shell/start_window.h"

#include <QApplication>
#include <QMainWindow>

namespace frobscope {

int runWindow() {
    QMainWindow window;
    window.setWindowTitle("Frobscope");
    window.show();
    return QApplication::exec();
}

} // namespace frobscope
