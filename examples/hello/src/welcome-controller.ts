import {
  Controller,
  ExceptionHandler,
  GetMapping,
  ModelAndView,
  PostMapping,
  RequestParam,
  Session,
  ValidationError,
} from '@vernal/starter-web';
import * as z from 'zod';

const Introduction = z.object({ name: z.string().trim().min(1).max(40) });

@Controller()
export class WelcomeController {
  @GetMapping('/')
  welcome(session: Session): ModelAndView {
    return new ModelAndView('welcome', { name: session.get('name') });
  }

  @PostMapping('/')
  introduce(@RequestParam(Introduction) { name }: z.infer<typeof Introduction>, session: Session): string {
    session.renewId();
    session.set('name', name);
    return 'redirect:/';
  }

  @PostMapping('/forget')
  forget(session: Session): string {
    session.invalidate();
    return 'redirect:/';
  }

  @ExceptionHandler(ValidationError)
  askAgain(): ModelAndView {
    return new ModelAndView('welcome', { isInvalid: true }, 400);
  }
}
